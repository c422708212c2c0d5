package tabular

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"
)

var errBadWorkbook = errors.New("the workbook is damaged")

// tags scans the small part of XML that workbooks use. Its slices last until the next call.
type tags struct {
	window
	// before is the raw text between the previous tag and this one.
	before []byte
	// name is the tag's name without its namespace prefix.
	name       []byte
	attributes []byte
	// opens and closes are both set for a tag such as <c/>.
	opens, closes bool
}

func (p *Part) tags() (*tags, error) {
	s, err := p.open()
	return &tags{window: window{source: s}}, err
}

// next moves to the next tag, or returns io.EOF.
func (t *tags) next() error {
	for {
		if start, end := findTag(t.unread); end > 0 {
			t.before = t.unread[:start]
			t.parse(t.unread[start+1 : end])
			t.unread = t.unread[end+1:]
			return nil
		}
		if t.atEnd {
			return io.EOF
		}
		if err := t.extend(); errors.Is(err, errTooLong) {
			return errBadWorkbook
		} else if err != nil {
			return err
		}
	}
}

// findTag returns the positions of the first tag's angle brackets, or zeros.
func findTag(text []byte) (start, end int) {
	for start < len(text) && text[start] != '<' {
		start++
	}
	var quote byte
	for end = start; end < len(text); end++ {
		switch b := text[end]; {
		case b > '>':
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '>':
			return start, end
		case b == '"' || b == '\'':
			quote = b
		}
	}
	return 0, 0
}

func (t *tags) parse(tag []byte) {
	t.opens, t.closes = true, false
	if len(tag) > 0 && tag[0] == '/' {
		tag, t.opens, t.closes = tag[1:], false, true
	} else if len(tag) > 0 && tag[len(tag)-1] == '/' {
		tag, t.closes = tag[:len(tag)-1], true
	}
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	t.name, t.attributes = tag[start:end], tag[end:]
}

// each calls visit at every tag up to the end of the document.
func (t *tags) each(visit func() error) error {
	for {
		if err := t.next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := visit(); err != nil {
			return err
		}
	}
}

func (t *tags) starts(name string) bool { return t.opens && string(t.name) == name }
func (t *tags) ends(name string) bool   { return t.closes && string(t.name) == name }

// nextAttribute splits off the first attribute. Its name, without any prefix, is nil at the end.
func nextAttribute(text []byte) (name, value, rest []byte) {
	start, at := 0, 0
	for ; at < len(text) && text[at] != '='; at++ {
		if text[at] <= ' ' || text[at] == ':' {
			start = at + 1
		}
	}
	if at+2 >= len(text) {
		return nil, nil, nil
	}
	quote, end := text[at+1], at+2
	for end < len(text)-1 && text[end] != quote {
		end++
	}
	return text[start:at], text[at+2 : end], text[end+1:]
}

// attribute returns an attribute of the current tag, or "".
func (t *tags) attribute(wanted string) string {
	for name, value, rest := nextAttribute(t.attributes); name != nil; name, value, rest = nextAttribute(rest) {
		if string(name) == wanted {
			return string(appendUnescaped(nil, value))
		}
	}
	return ""
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// appendUnescaped appends XML text with its character references resolved.
func appendUnescaped(out, text []byte) []byte {
	for {
		plain, reference, found := bytes.Cut(text, []byte{'&'})
		out = append(out, plain...)
		if !found {
			return out
		}
		reference, text, _ = bytes.Cut(reference, []byte{';'})
		out = utf8.AppendRune(out, resolve(reference))
	}
}

func resolve(reference []byte) rune {
	if r, ok := entities[string(reference)]; ok {
		return r
	}
	digits, base := bytes.TrimPrefix(reference, []byte{'#'}), 10
	if hex, ok := bytes.CutPrefix(digits, []byte{'x'}); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseInt(string(digits), base, 32)
	if err != nil {
		return utf8.RuneError
	}
	return rune(code)
}
