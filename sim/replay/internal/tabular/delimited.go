package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// Rows streams a table.
type Rows interface {
	// Next returns the cells of the next row, valid until the next call, or io.EOF.
	Next() ([][]byte, error)
	// Line is the line, or a sheet's row number, on which that row began.
	Line() int
	// Done is the share of the file that has been read.
	Done() float64
}

// SyntaxError is a row that cannot be split into cells.
type SyntaxError struct {
	// Line and Column count from 1. Column counts cells.
	Line, Column int
	Message      string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Dialect says how text is split into cells.
type Dialect struct {
	// Delimiter is a byte, or a newline to leave each line whole.
	Delimiter byte
	// Literal makes quotation marks ordinary characters.
	Literal bool
}

// delimited scans CSV as RFC 4180 has it, and also takes any line ending, spaces around a quoted
// cell, and quotation marks inside an unquoted one.
type delimited struct {
	window
	Dialect
	// ends marks the bytes that end an unquoted cell.
	ends     [256]bool
	cells    [][]byte
	unquoted []byte
	line     int
	nextLine int
	// breaks counts the line breaks inside the current row's quoted cells.
	breaks int
}

// errShort means that the row runs past the window.
var errShort = errors.New("row is incomplete")

// Delimited streams a text's rows.
func (p *Part) Delimited(dialect Dialect) (Rows, error) {
	s, err := p.openText()
	if err != nil {
		return nil, err
	}
	return newDelimited(s, dialect), nil
}

func newDelimited(s *stream, dialect Dialect) *delimited {
	d := &delimited{window: window{source: s}, Dialect: dialect, nextLine: 1}
	d.ends[dialect.Delimiter], d.ends['\n'], d.ends['\r'] = true, true, true
	return d
}

func (d *delimited) Line() int { return d.line }

func (d *delimited) Next() ([][]byte, error) {
	d.line = d.nextLine
	for {
		if len(d.unread) == 0 && d.atEnd {
			return nil, io.EOF
		}
		length, err := d.split(d.unread)
		if err == nil {
			d.unread = d.unread[length:]
			d.nextLine += 1 + d.breaks
			return d.cells, nil
		}
		if !errors.Is(err, errShort) {
			return nil, err
		}
		if err := d.extend(); errors.Is(err, errTooLong) {
			return nil, d.fault("the row is longer than " + byteSize(MaxRowBytes) + "; is a quotation mark left open?")
		} else if err != nil {
			return nil, err
		}
	}
}

func (d *delimited) fault(message string) error {
	return &SyntaxError{Line: d.line, Column: len(d.cells) + 1, Message: message}
}

// split fills d.cells from the first row of text, and returns the row's length with its ending.
func (d *delimited) split(text []byte) (int, error) {
	d.cells, d.unquoted, d.breaks = d.cells[:0], d.unquoted[:0], 0
	for at := 0; ; at++ {
		start := skipSpaces(text, at)
		if start < len(text) && text[start] == '"' && !d.Literal {
			var err error
			if at, err = d.quoted(text, start+1); err != nil {
				return 0, err
			}
		} else {
			at = start
			for at < len(text) && !d.ends[text[at]] {
				at++
			}
			d.cells = append(d.cells, text[start:at])
		}
		if at == len(text) || text[at] == '\n' || text[at] == '\r' {
			return d.endRow(text, at)
		}
	}
}

// endRow steps over the line ending at text[at]. CR CR LF, which Python's csv module writes on
// Windows, is one ending.
func (d *delimited) endRow(text []byte, at int) (int, error) {
	ending := text[at:]
	switch {
	case len(ending) > 0 && ending[0] == '\n':
		return at + 1, nil
	case len(ending) < len("\r\r\n") && !d.atEnd:
		return 0, errShort
	case len(ending) > 1 && ending[1] == '\n':
		return at + 2, nil
	case bytes.HasPrefix(ending, []byte("\r\r\n")):
		return at + 3, nil
	}
	return min(at+1, len(text)), nil
}

// quoted appends the cell whose content starts at text[start], and returns where the cell ends.
func (d *delimited) quoted(text []byte, start int) (int, error) {
	at, escaped := start, false
	for {
		offset := bytes.IndexByte(text[at:], '"')
		if offset < 0 && d.atEnd {
			return 0, d.fault("a quotation mark opens here and never closes")
		} else if offset < 0 {
			return 0, errShort
		}
		at += offset + 1
		if at == len(text) || text[at] != '"' {
			break
		}
		at, escaped = at+1, true
	}
	content, end := text[start:at-1], skipSpaces(text, at)
	if end < len(text) && !d.ends[text[end]] {
		return 0, d.fault("text follows a closing quotation mark; is one missing, or not doubled?")
	}
	d.breaks += bytes.Count(content, []byte{'\n'})
	if escaped {
		content = d.undouble(content)
	}
	d.cells = append(d.cells, content)
	return end, nil
}

// undouble copies, because the row may have to be split again once more of it has been read.
func (d *delimited) undouble(content []byte) []byte {
	start := len(d.unquoted)
	for i := 0; i < len(content); i++ {
		d.unquoted = append(d.unquoted, content[i])
		if content[i] == '"' {
			i++
		}
	}
	return d.unquoted[start:]
}

func skipSpaces(text []byte, at int) int {
	for at < len(text) && text[at] == ' ' {
		at++
	}
	return at
}
