package study

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
)

// StampPNG returns a PNG file with the study's link as its comment, so that a chart carries what
// made it. Neither package png nor a browser's canvas can write one.
func (s *Study) StampPNG(file []byte) []byte {
	// The signature and the header chunk come first in every PNG.
	const headerEnd = 8 + 25
	if len(file) < headerEnd {
		return file
	}
	const kind = "tEXt"
	body := []byte(kind + "Comment\x00" + s.Link())
	length := binary.BigEndian.AppendUint32(nil, uint32(len(body)-len(kind)))
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(file[:headerEnd], length, body, checksum, file[headerEnd:])
}
