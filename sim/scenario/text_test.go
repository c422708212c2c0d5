package scenario

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestFilesOpenInTheEncodingsThatEditorsSave(t *testing.T) {
	const western, wide = "Café “Zürich” – 5 €", "東京 🎰"
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		title    string
	}{
		"UTF-8 with a mark":    {unicode.UTF8BOM, wide},
		"UTF-16LE with a mark": {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), wide},
		"UTF-16BE with a mark": {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), wide},
		"UTF-16LE":             {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), wide},
		"UTF-16BE":             {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), wide},
		"Windows-1252":         {charmap.Windows1252, western},
	} {
		file, err := c.encoding.NewEncoder().String("{\r\n\t\"name\": \"" + c.title + "\"\r\n}\r\n")
		if err != nil {
			t.Fatal(err)
		}
		if got := parse(t, file).Name; got != c.title {
			t.Errorf("%s: got %q, want %q", name, got, c.title)
		}
	}
}

func TestWindows1252AgreesWithTheStandardTable(t *testing.T) {
	for b := range 256 {
		want := charmap.Windows1252.DecodeByte(byte(b))
		if got := string(fromWindows1252([]byte{byte(b)})); want != '\uFFFD' && got != string(want) {
			t.Errorf("byte %#x is %q, want %q", b, got, want)
		}
	}
}

func TestOtherCodePagesAreRefusedNotMisread(t *testing.T) {
	cyrillic, err := charmap.Windows1251.NewEncoder().String("Москва")
	if err != nil {
		t.Fatal(err)
	}
	wantRefusals(t, []refusal{
		{"{\n\"name\": \"" + cyrillic + "\"}", "", "not UTF-8 at line 2, column 10"},
		{"{\"name\": \"Zürich \xe9\"}", "", "not UTF-8 at line 1, column 18"},
	})
}

func TestHalfAUTF16CharacterIsRefused(t *testing.T) {
	_, err := Parse([]byte{0xFF, 0xFE, '{', 0, '}'})
	wantError(t, err, "", "UTF-16", "cut off")
}
