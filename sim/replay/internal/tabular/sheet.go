package tabular

import (
	"errors"
	"io"
	"math"
	"strconv"
	"time"
)

// maxColumns is Excel's own limit.
const maxColumns = 16384

// sheet streams a worksheet as text: a date cell in ISO 8601, and a percentage with its sign.
type sheet struct {
	*tags
	book *workbook
	line int
	// text holds the row's cells end to end, and cellEnds where each ends.
	text     []byte
	cellEnds []int
	cells    [][]byte

	// The cell being read.
	kind  byte
	style numberStyle
	value []byte
}

func (b *workbook) openSheet(entry sheetEntry) (Rows, error) {
	t, err := member(b.files[entry.path]).tags()
	return &sheet{tags: t, book: b}, err
}

func (s *sheet) Line() int { return s.line }

func (s *sheet) Next() ([][]byte, error) {
	inRow, phonetic := false, false
	for {
		if err := s.next(); errors.Is(err, io.EOF) && inRow {
			return nil, errBadWorkbook
		} else if err != nil {
			return nil, err
		}
		switch string(s.name) {
		case "c":
			if err := s.cellTag(); err != nil {
				return nil, err
			}
		case "v", "t":
			if !s.opens && !phonetic {
				s.value = appendUnescaped(s.value, s.before)
			}
		case "rPh":
			phonetic = !s.closes
		case "row":
			if s.opens {
				inRow = true
				s.startRow()
			}
			if s.closes {
				return s.row(), nil
			}
		}
		if len(s.text)+len(s.value) > MaxRowBytes {
			return nil, &SyntaxError{s.line, len(s.cellEnds) + 1, "the row is longer than " + byteSize(MaxRowBytes)}
		}
	}
}

func (s *sheet) startRow() {
	s.text, s.cellEnds = s.text[:0], s.cellEnds[:0]
	s.line++
	for name, value, rest := nextAttribute(s.attributes); name != nil; name, value, rest = nextAttribute(rest) {
		if string(name) == "r" {
			s.line = max(s.line, wholeNumber(value))
			return
		}
	}
}

func (s *sheet) row() [][]byte {
	s.cells = s.cells[:0]
	start := 0
	for _, end := range s.cellEnds {
		s.cells = append(s.cells, s.text[start:end])
		start = end
	}
	return s.cells
}

func (s *sheet) cellTag() error {
	if s.opens {
		s.startCell()
	}
	if !s.closes {
		return nil
	}
	if len(s.cellEnds) >= maxColumns || !s.appendValue() {
		return &SyntaxError{s.line, len(s.cellEnds) + 1, errBadWorkbook.Error()}
	}
	s.cellEnds = append(s.cellEnds, len(s.text))
	return nil
}

func (s *sheet) startCell() {
	s.kind, s.style, s.value = 'n', plainStyle, s.value[:0]
	for name, value, rest := nextAttribute(s.attributes); name != nil; name, value, rest = nextAttribute(rest) {
		switch string(name) {
		case "r":
			for column := columnNumber(value); len(s.cellEnds) < column-1; {
				s.cellEnds = append(s.cellEnds, len(s.text))
			}
		case "s":
			if style := wholeNumber(value); style >= 0 && style < len(s.book.styles) {
				s.style = s.book.styles[style]
			}
		case "t":
			if s.kind = 0; len(value) == 1 { // the longer types, str and inlineStr, are plain text
				s.kind = value[0]
			}
		}
	}
}

// appendValue adds the cell to the row's text, and reports whether it made sense.
func (s *sheet) appendValue() bool {
	switch {
	case len(s.value) == 0:
	case s.kind == 's':
		text, ok := s.book.text(wholeNumber(s.value))
		s.text = append(s.text, text...)
		return ok
	case s.kind == 'b':
		s.text = strconv.AppendBool(s.text, s.value[0] == '1')
	case s.kind == 'n' && s.style != plainStyle:
		number, err := strconv.ParseFloat(string(s.value), 64)
		s.appendStyled(number)
		return err == nil
	default:
		s.text = append(s.text, s.value...)
	}
	return true
}

func (s *sheet) appendStyled(number float64) {
	const lastDay, daysFrom1900To1904 = 2958465, 1462
	switch {
	case s.style == percentStyle:
		s.text = append(strconv.AppendFloat(s.text, number*100, 'g', 15, 64), '%')
	case number >= 1 && number <= lastDay:
		if s.book.from1904 {
			number += daysFrom1900To1904
		}
		moment := time.Unix(ExcelSeconds(number), 0).UTC()
		s.text = moment.AppendFormat(s.text, time.RFC3339)
		s.text = s.text[:len(s.text)-len("Z")] // a workbook's dates have no zone
		if number == math.Floor(number) {
			s.text = s.text[:len(s.text)-len("T00:00:00")]
		}
	default:
		s.text = append(s.text, s.value...)
	}
}

// ExcelSeconds turns Excel's count of days into seconds since 1970.
func ExcelSeconds(days float64) int64 {
	const daysTo1970, secondsPerDay = 25569, 86400
	return int64(math.Round((days - daysTo1970) * secondsPerDay))
}

// columnNumber reads the letters of a reference such as AB12.
func columnNumber(reference []byte) int {
	column := 0
	for _, b := range reference {
		if b < 'A' || b > 'Z' {
			break
		}
		column = min(column*26+int(b-'A')+1, maxColumns+1)
	}
	return column
}

// wholeNumber returns -1 for anything but a few digits.
func wholeNumber(digits []byte) int {
	if len(digits) == 0 || len(digits) > 9 {
		return -1
	}
	n := 0
	for _, b := range digits {
		if b < '0' || b > '9' {
			return -1
		}
		n = n*10 + int(b-'0')
	}
	return n
}
