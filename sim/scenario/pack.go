package scenario

import (
	"bytes"
	"compress/flate"
	_ "embed"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"unicode"
)

// Packed text has four parts, all in characters that need no escape in an address:
//
//	"1"      the version of this codec
//	length   of the body: three bytes and a check byte, in 6 characters of base64url
//	body     the JSON, deflated with the preset dictionary, in base64url
//	checksum CRC-32 of all the characters before it, in 8 hexadecimal digits
//
// The length tells a link that was cut off from one that was damaged. The checksum comes last so
// that a link never ends in "-" or "_", which chat programs take for punctuation.
const (
	codecVersion = '1'
	headerSize   = 7
	checksumSize = 8
)

// dictionary holds text that scenarios are likely to have, so that a link need only point at it.
// Links count back from its end. So no byte of it may ever change: new text goes at the front, for
// as long as the whole fits deflate's window of 32 KiB.
//
//go:embed dictionary.txt
var dictionary []byte

// Pack compresses a JSON document into text for the fragment of an address.
func Pack(document []byte) string {
	var deflated bytes.Buffer
	// None of these can fail: the level is valid, and a buffer takes every write.
	w, _ := flate.NewWriterDict(&deflated, flate.BestCompression, dictionary)
	_, _ = w.Write(document)
	_ = w.Close()
	body := base64.RawURLEncoding.EncodeToString(deflated.Bytes())
	text := header(len(body)) + body
	return text + checksum(text)
}

// Unpack undoes Pack. It skips white space in the text and whatever follows its end, and says
// whether text that it cannot read was cut off or damaged. The error is an *Error.
func Unpack(packed string) ([]byte, error) {
	packed = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '\u200B' {
			return -1
		}
		return r
	}, unescape(packed))
	body, err := checkedBody(packed)
	if err != nil {
		return nil, err
	}
	deflated := base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(body))
	document, err := io.ReadAll(io.LimitReader(flate.NewReaderDict(deflated, dictionary), MaxLinkBytes+1))
	if err != nil {
		return nil, damaged()
	}
	if len(document) > MaxLinkBytes {
		return nil, tooLarge()
	}
	return document, nil
}

// checkedBody returns the body of packed text whose length and checksum are right.
func checkedBody(packed string) (string, error) {
	// What a chat program put after a cut, such as an ellipsis, is not part of the link.
	arrived := len(strings.TrimRightFunc(packed, isForeign))
	if arrived < headerSize {
		return "", fail("", "The link is cut off, just after its start. Copy the whole link again, or ask for the file.")
	}
	length, ok := bodyLength(packed[:headerSize])
	if !ok {
		return "", damaged()
	}
	if length == longestBody {
		return "", tooLarge()
	}
	end := headerSize + length
	if whole := end + checksumSize; arrived < whole {
		return "", fail("", "The link is cut off: only %d of its %d characters of data arrived. "+
			"Copy the whole link again, or ask for the file.", arrived, whole)
	}
	if checksum(packed[:end]) != packed[end:end+checksumSize] {
		return "", damaged()
	}
	if packed[0] != codecVersion {
		return "", fail("", "The link was made by a newer release of DRFC Lab, and needs that newer release to open.")
	}
	return packed[headerSize:end], nil
}

// longestBody stands for every length that three bytes cannot hold.
const longestBody = 1<<24 - 1

func header(length int) string {
	length = min(length, longestBody)
	field := []byte{byte(length >> 16), byte(length >> 8), byte(length)}
	return string(codecVersion) + base64.RawURLEncoding.EncodeToString(append(field, byte(crc32.ChecksumIEEE(field))))
}

func bodyLength(text string) (int, bool) {
	field, err := base64.RawURLEncoding.DecodeString(text[1:])
	if err != nil {
		return 0, false
	}
	length := int(field[0])<<16 | int(field[1])<<8 | int(field[2])
	return length, header(length)[1:] == text[1:]
}

func checksum(text string) string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(text)))
}

// isForeign reports whether Pack never writes r.
func isForeign(r rune) bool {
	return r > unicode.MaxASCII || (!unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_')
}

func damaged() error {
	return fail("", "The link is damaged: some of its characters are not the ones that were written. Copy it again, or ask for the file.")
}

func tooLarge() error {
	return fail("", "The link holds more than the limit of %d MB. Share the file instead.", MaxLinkBytes>>20)
}
