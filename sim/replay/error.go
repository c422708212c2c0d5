package replay

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"drfclab/sim/replay/internal/tabular"
)

// Error says what is wrong, or doubtful, about a file or an option, and where.
type Error struct {
	File string `json:"file,omitempty"`
	// Line and Column count from 1, and are 0 where they do not apply. Header is the column's name.
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Header  string `json:"header,omitempty"`
	Message string `json:"message"`
	// Fixes lists the options that would settle it, if any would.
	Fixes []Fix `json:"fixes,omitempty"`

	// skipAs is the reason under which Format.SkipBad counts the row, or empty if it may not.
	skipAs string
}

// Fix is a value for one field of Options, under its JSON name.
type Fix struct {
	Option string `json:"option"`
	Value  any    `json:"value"`
	// Label says what choosing it means.
	Label string `json:"label"`
}

func (e *Error) Error() string {
	var place []string
	if e.File != "" {
		place = append(place, e.File)
	}
	if e.Line > 0 {
		place = append(place, fmt.Sprint("line ", e.Line))
	}
	if e.Column > 0 && e.Header != "" {
		place = append(place, fmt.Sprintf("column %d (%s)", e.Column, shorten(e.Header, quoteLength)))
	} else if e.Column > 0 {
		place = append(place, fmt.Sprint("column ", e.Column))
	}
	if len(place) == 0 {
		return e.Message
	}
	return strings.Join(place, ", ") + ": " + e.Message
}

func fail(format string, args ...any) *Error { return &Error{Message: fmt.Sprintf(format, args...)} }

func (e *Error) fix(option string, value any, label string) *Error {
	e.Fixes = append(e.Fixes, Fix{option, value, label})
	return e
}

func (e *Error) offerSkip() *Error {
	if slices.ContainsFunc(e.Fixes, func(f Fix) bool { return f.Option == "skip_bad" }) {
		return e
	}
	return e.fix("skip_bad", true, "Skip such rows, and count them")
}

func (e *Error) skippable(reason string) *Error {
	e.skipAs = reason
	return e
}

// asError gives any failure to read the form of an *Error. It keeps nil.
func asError(err error) error {
	if _, ours := errors.AsType[*Error](err); ours || err == nil {
		return err
	}
	if syntax, ok := errors.AsType[*tabular.SyntaxError](err); ok {
		return &Error{Line: syntax.Line, Column: syntax.Column, Message: sentence(syntax.Message)}
	}
	return &Error{Message: sentence(err.Error())}
}

// inFile names the file in an error that names none. It keeps nil.
func inFile(name string, err error) error {
	err = asError(err)
	if e, ok := errors.AsType[*Error](err); ok && e.File == "" {
		e.File = name
	}
	return err
}
