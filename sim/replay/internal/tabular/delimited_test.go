package tabular

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

// split gives the rows that have content, or the fault.
func split(text string) ([][]string, error) {
	var all [][]string
	rows := newDelimited(metered(strings.NewReader(text), int64(len(text))), Dialect{Delimiter: ','})
	for {
		cells, err := rows.Next()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		var row []string
		for _, cell := range cells {
			row = append(row, string(cell))
		}
		all = append(all, row)
	}
}

func isEmpty(row []string) bool { return len(row) == 1 && row[0] == "" }

// FuzzDelimited holds the scanner to encoding/csv, which differs on purpose only over spaces and CR.
func FuzzDelimited(f *testing.F) {
	f.Add("a,b\n\"c,\"\"d\"\"\n\",\n\n,e")
	f.Add("a,\"b\r\n, \"c\" ,\r")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := split(text)
		reader := csv.NewReader(strings.NewReader(text))
		reader.FieldsPerRecord = -1
		want, invalid := reader.ReadAll()
		if invalid != nil || strings.ContainsAny(text, " \r") {
			return
		}
		if err != nil || !slices.EqualFunc(slices.DeleteFunc(got, isEmpty), slices.DeleteFunc(want, isEmpty), slices.Equal) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	})
}

func TestARowMayCrossTheWindowAtAnyByte(t *testing.T) {
	const window, row = 64 << 10, "\"a\"\"\nb\",c\r\nd,e\r\n"
	for before := window - len(row); before <= window; before++ {
		got, err := split(strings.Repeat("x", before-1) + "\n" + row)
		if err != nil || !slices.EqualFunc(got[1:], [][]string{{"a\"\nb", "c"}, {"d", "e"}}, slices.Equal) {
			t.Errorf("after %d bytes: %v", before, err)
		}
	}
}
