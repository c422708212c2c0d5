package scenario

import (
	"bytes"
	"encoding/json"
	"iter"
	"slices"
)

const whitespace = " \t\r\n"

// raw is one JSON value that encoding/json has found valid, with no space around it. Walking it in
// place keeps the order and the repeats of an object's fields, and lets a list that is too long be
// refused before anything is allocated for it. A nil raw is a value that was left out.
type raw []byte

// member is a field of an object.
type member struct {
	key   string
	value raw
}

// absent is true of null too: both ask for the default.
func (r raw) absent() bool   { return len(r) == 0 || r[0] == 'n' }
func (r raw) isObject() bool { return len(r) > 0 && r[0] == '{' }
func (r raw) isList() bool   { return len(r) > 0 && r[0] == '[' }
func (r raw) isText() bool   { return len(r) > 0 && r[0] == '"' }
func (r raw) isNumber() bool { return len(r) > 0 && (r[0] == '-' || (r[0] >= '0' && r[0] <= '9')) }

// text returns the string that r holds, or "" if it holds something else.
func (r raw) text() string {
	if !r.isText() {
		return ""
	}
	if bytes.IndexByte(r, '\\') < 0 {
		return string(r[1 : len(r)-1])
	}
	var text string
	_ = json.Unmarshal(r, &text) // r is known to be a valid string.
	return text
}

// describe words r for a message that refuses it.
func (r raw) describe() string {
	switch {
	case r.isObject():
		return "an object"
	case r.isList():
		return "a list"
	case r.isText():
		return "the text " + excerpt(string(r))
	}
	return excerpt(string(r))
}

// items yields the values in a list, or the keys and values of an object in turn.
func (r raw) items() iter.Seq2[int, raw] {
	return func(yield func(int, raw) bool) {
		for index, at := 0, 1; at < len(r)-1; {
			if isSeparator(r[at]) {
				at++
				continue
			}
			end := valueEnd(r, at)
			if !yield(index, r[at:end]) {
				return
			}
			index, at = index+1, end
		}
	}
}

func (r raw) count() int {
	count := 0
	for range r.items() {
		count++
	}
	return count
}

// members returns the fields of an object, or none if r is absent.
func (r raw) members() ([]member, error) {
	if r.absent() {
		return nil, nil
	}
	if !r.isObject() {
		return nil, fail("", "must be an object in braces, not %s.", r.describe())
	}
	var members []member
	for index, item := range r.items() {
		if index%2 == 1 {
			members[len(members)-1].value = item
			continue
		}
		key := item.text()
		if slices.ContainsFunc(members, func(m member) bool { return m.key == key }) {
			return nil, fail(excerpt(key), "is given twice. Remove the duplicate.")
		}
		if len(members) == maxFields {
			return nil, fail("", "An object has more than %d fields.", maxFields)
		}
		members = append(members, member{key: key})
	}
	return members, nil
}

// lookup returns the value of a field, or nil.
func lookup(members []member, key string) raw {
	for _, m := range members {
		if m.key == key {
			return m.value
		}
	}
	return nil
}

func isSeparator(c byte) bool {
	return c <= ' ' || c == ',' || c == ':'
}

// valueEnd returns the offset after the value that starts at the given one.
func valueEnd(text []byte, at int) int {
	if c := text[at]; c != '"' && c != '[' && c != '{' {
		for at < len(text) && !isSeparator(text[at]) && text[at] != ']' && text[at] != '}' {
			at++
		}
		return at
	}
	for depth := 0; ; at++ {
		switch text[at] {
		case '"':
			at = stringEnd(text, at) - 1
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
}

// stringEnd returns the offset after the string that starts at the given one, closed or not.
func stringEnd(text []byte, at int) int {
	for at++; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '"':
			return at + 1
		}
	}
	return len(text)
}
