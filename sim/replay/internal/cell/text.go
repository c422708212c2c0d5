// Package cell reads names, numbers and times as people write them. Where a spelling has two
// readings it returns both, and leaves the choice to a caller that can see the whole file.
//
// The usual spellings are read without allocating.
package cell

import (
	"bytes"
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Trim removes the spaces around a cell, non-breaking and zero-width ones too, and Excel's ways
// of marking text: ="007".
func Trim(cell []byte) []byte {
	if n := len(cell); n == 0 || isPlain(cell[0]) && isPlain(cell[n-1]) && cell[0] != '=' {
		return cell
	}
	if !utf8.Valid(cell) {
		return bytes.Trim(trimByte(bytes.Trim(cell, " \t"), 0xa0), " \t")
	}
	cell = bytes.TrimFunc(cell, isBlank)
	if len(cell) >= 3 && cell[0] == '=' && cell[1] == '"' && bytes.IndexByte(cell[2:], '"') == len(cell)-3 {
		return cell[2 : len(cell)-1]
	}
	return cell
}

func trimByte(text []byte, b byte) []byte {
	return bytes.TrimSuffix(bytes.TrimPrefix(text, []byte{b}), []byte{b})
}

func isPlain(b byte) bool { return b > ' ' && b < 0x7f }
func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff' || r == '\u200b'
}

// Text decodes a cell, as Windows-1252 if it is not UTF-8, into one line in Unicode's composed
// form, so that names that look alike are equal.
func Text(cell []byte) string {
	cell = Trim(cell)
	if !utf8.Valid(cell) {
		cell, _ = charmap.Windows1252.NewDecoder().Bytes(cell) // every byte has a reading
	}
	return norm.NFC.String(strings.Join(strings.FieldsFunc(string(cell), isBlank), " "))
}

// Key reduces a header to its letters and digits in lower case, so that "On time" is "on_time".
func Key(header string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, header)
	return cmp.Or(key, header)
}

// Likeness is equal for names that differ only in letter case or width, in how their words are
// joined, in a closing stop, or as 7, 007 and 7.0 do.
func Likeness(name string) string {
	text := strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".,;")
	if number, ok := Whole([]byte(strings.TrimSuffix(text, ".0"))); ok {
		return strconv.FormatInt(number, 10)
	}
	return wordJoints.ReplaceAllString(text, "$1 $2")
}

var wordJoints = regexp.MustCompile(`([\pL\pN])[ _-]+([\pL\pN])`)

// folded holds a short word in lower case.
type folded [12]byte

// fold returns the word in lower case, or nil if it is too long to be one that we know.
func (f *folded) fold(word []byte) []byte {
	if len(word) > len(f) {
		return nil
	}
	for i, b := range word {
		if b >= 'A' && b <= 'Z' {
			b += 'a' - 'A'
		}
		f[i] = b
	}
	return f[:len(word)]
}

// IsMissing reports whether a trimmed cell, where a number or a time belongs, says there is none.
func IsMissing(cell []byte) bool {
	if len(cell) == 0 || isDigit(cell[0]) {
		return len(cell) == 0
	}
	var buffer folded
	switch string(buffer.fold(cell)) {
	case "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none", "nil", `\n`, "-", "--", "–", "—", ".", "?":
		return true
	}
	return false
}

// CompareNames orders names as people do: "store 9" before "store 10", whatever their case.
func CompareNames(a, b string) int {
	x, y := strings.ToLower(a), strings.ToLower(b)
	for x != "" && y != "" {
		xRun, yRun := leadingRun(x), leadingRun(y)
		order := strings.Compare(xRun, yRun)
		if isDigit(x[0]) && isDigit(y[0]) {
			xValue, yValue := strings.TrimLeft(xRun, "0"), strings.TrimLeft(yRun, "0")
			order = cmp.Or(len(xValue)-len(yValue), strings.Compare(xValue, yValue))
		}
		if order != 0 {
			return order
		}
		x, y = x[len(xRun):], y[len(yRun):]
	}
	return cmp.Or(len(x)-len(y), strings.Compare(a, b))
}

// leadingRun is the digits that text starts with, or else its first byte.
func leadingRun(text string) string {
	end := 1
	for isDigit(text[0]) && end < len(text) && isDigit(text[end]) {
		end++
	}
	return text[:end]
}

// IsLegacy reports whether Text reads the cell as Windows-1252.
func IsLegacy(cell []byte) bool { return !utf8.Valid(cell) }
