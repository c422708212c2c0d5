package scenario

import (
	"bytes"
	"encoding/json"
	"errors"
	"unicode/utf8"
)

// ReadJSON returns a file's one JSON value in UTF-8, within the limits on a scenario's size and
// nesting. It is the first step of Parse, and serves studies and lessons too. The error is an *Error,
// which gives the line and column of broken JSON.
func ReadJSON(data []byte) ([]byte, error) {
	if len(data) > MaxBytes {
		return nil, fail("", "The file is larger than the limit of %d MB.", MaxBytes>>20)
	}
	text, err := ToUTF8(data)
	if err != nil {
		return nil, err
	}
	document := bytes.TrimSpace(text)
	if len(document) == 0 {
		return nil, fail("", "The file is empty. It should hold a JSON object, in braces.")
	}
	if at := tooDeep(text); at >= 0 {
		return nil, brokenAt(text, at, "lists and objects are nested more than "+number(maxDepth)+" deep")
	}
	if !json.Valid(text) {
		return nil, syntaxError(text)
	}
	return document, nil
}

// tooDeep returns the offset at which text passes the limit on nesting, or -1.
func tooDeep(text []byte) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = stringEnd(text, i) - 1
		case '[', '{':
			if depth++; depth > maxDepth {
				return i
			}
		case ']', '}':
			depth--
		}
	}
	return -1
}

func syntaxError(text []byte) error {
	// A fault at this added byte, which JSON allows nowhere, means that the text ran out first.
	ended := append(bytes.Clone(bytes.TrimRight(text, whitespace)), 0)
	var syntax *json.SyntaxError
	if err := json.Unmarshal(ended, new(json.RawMessage)); !errors.As(err, &syntax) {
		return fail("", "The file is not valid JSON.")
	}
	at := int(syntax.Offset) - 1
	if at == len(ended)-1 {
		return brokenAt(text, at, "it ends unexpectedly. It is cut off, or lacks a closing bracket or quote")
	}
	return brokenAt(text, at, diagnose(text, at, syntax.Error()))
}

// diagnose names the usual slips of JSON typed by hand, and otherwise keeps the decoder's words.
func diagnose(text []byte, at int, otherwise string) string {
	found, _ := utf8.DecodeRune(text[at:])
	before := bytes.TrimRight(text[:at], whitespace)
	afterComma := bytes.HasSuffix(before, []byte(","))
	switch {
	case (found == '}' || found == ']') && afterComma:
		return "a trailing comma comes before this closing bracket. Remove it"
	case found == '/' || (found == '#' && len(before) > 0):
		return "JSON has no comments. Put remarks in \"notes\""
	case found == '\'' || found == '“' || found == '”' || found == '‘' || found == '’':
		return "names and text need straight double quotes (\"), not " + string(found)
	case found == '`':
		return "this is Markdown's code fence. Keep only what is between the fences"
	case bytes.HasPrefix(text[at:], []byte("NaN")) || bytes.HasPrefix(text[at:], []byte("Infinity")):
		return "JSON has no NaN or Infinity. Give a finite number"
	case found == '\u00A0':
		return "this is a no-break space. Replace it with an ordinary space"
	case found >= utf8.RuneSelf:
		return "the character " + string(found) + " does not belong here"
	case found == '"' && len(before) > 0 && bytes.ContainsAny(before[len(before)-1:], "\"]}0123456789el"):
		return "a comma or colon is missing before this quote"
	}
	return otherwise
}

func brokenAt(text []byte, at int, reason string) error {
	line, column := locate(text, at)
	return fail("", "The JSON is broken at line %d, column %d: %s.", line, column, reason)
}

// locate turns an offset into a line and a column, as an editor counts them.
func locate(text []byte, at int) (line, column int) {
	before := bytes.ReplaceAll(text[:at], []byte("\r\n"), []byte("\n"))
	line = 1 + bytes.Count(before, []byte("\n")) + bytes.Count(before, []byte("\r"))
	column = 1 + utf8.RuneCount(before[bytes.LastIndexAny(before, "\r\n")+1:])
	return line, column
}
