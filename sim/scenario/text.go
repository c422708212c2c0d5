package scenario

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// ToUTF8 decodes a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or
// else Windows-1252. JSON starts with an ASCII character, so a zero byte there gives UTF-16 away.
// Other encodings are refused with an *Error.
func ToUTF8(data []byte) ([]byte, error) {
	var err error
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		data, err = fromUTF16(data, binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		data, err = fromUTF16(data, binary.BigEndian)
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if err != nil || utf8.Valid(data) {
		return data, err
	}
	if at, western := looksWestern(data); !western {
		line, column := locate(data, at)
		return nil, fail("", "The text is not UTF-8 at line %d, column %d, and its encoding cannot be told. Save the file as UTF-8.", line, column)
	}
	return fromWindows1252(data), nil
}

// looksWestern returns the offset of the first byte that is not UTF-8, and whether the text can be
// taken for Windows-1252. Western accents come one or two at a time, where other code pages fill
// whole words with high bytes, and UTF-8 with a stray byte still has its other characters.
func looksWestern(data []byte) (firstInvalid int, western bool) {
	const longestRun = 2
	firstInvalid, western = -1, true
	for at, run := 0, 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if run++; r < utf8.RuneSelf {
			run = 0
		} else if size == 1 && firstInvalid < 0 {
			firstInvalid = at
		}
		western = western && size == 1 && run <= longestRun
		at += size
	}
	return firstInvalid, western
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, error) {
	if len(data)%2 != 0 {
		return nil, fail("", "The file is UTF-16 text that stops in the middle of a character. It may be cut off.")
	}
	text := make([]byte, 0, len(data)/2)
	for i := 0; i < len(data); i += 2 {
		r := rune(order.Uint16(data[i:]))
		if utf16.IsSurrogate(r) && i+2 < len(data) {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[i+2:]))); pair != utf8.RuneError {
				r = pair
				i += 2
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text, nil
}

// fromWindows1252 decodes the code page, which is Latin-1 but for the bytes from 0x80 to 0x9F.
// These 32 characters spare the page the download of a package of encodings.
func fromWindows1252(data []byte) []byte {
	high := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ")
	text := make([]byte, 0, len(data))
	for _, b := range data {
		r := rune(b)
		if b >= 0x80 && b < 0xA0 {
			r = high[b-0x80]
		}
		text = utf8.AppendRune(text, r)
	}
	return text
}
