package scenario

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"
)

func TestUnpackUndoesPack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		document := rapid.SliceOfN(rapid.Byte(), 0, 3000).Draw(t, "document")
		back, err := Unpack(Pack(document))
		if err != nil || !bytes.Equal(back, document) {
			t.Fatalf("got %q, %v", back, err)
		}
	})
}

func TestInflationIsLimited(t *testing.T) {
	_, err := Unpack(Pack(bytes.Repeat([]byte(" "), MaxLinkBytes+1)))
	wantError(t, err, "", "limit of 8 MB")
}

func TestNewerCodecAsksForANewerRelease(t *testing.T) {
	text := "2" + header(4)[1:] + "AAAA"
	_, err := Unpack(text + checksum(text))
	wantError(t, err, "", "newer release")
}
