// Package wire carries a view.Overview or a view.Frame from the simulator's worker to the stage as
// compact bytes. Both ends come from one build, so the encoding has no version and is never stored.
package wire

import (
	"errors"

	"drfclab/sim/view"
)

// The first byte of a message says what it holds.
const (
	overviewTag = 'O'
	frameTag    = 'F'
)

var errDamaged = errors.New("wire: the message is damaged or of another kind")

// AppendOverview appends the encoding of o to dst.
func AppendOverview(dst []byte, o *view.Overview) []byte {
	c := codec{data: append(dst, overviewTag)}
	c.overview(o)
	return c.data
}

// AppendFrame appends the encoding of f to dst. It allocates only if dst is too small.
func AppendFrame(dst []byte, f *view.Frame) []byte {
	c := codec{data: append(dst, frameTag)}
	c.frame(f)
	return c.data
}

// DecodeOverview overwrites into, reusing its slices. Its strings then share memory with data, and
// are valid until data is changed.
func DecodeOverview(data []byte, into *view.Overview) error {
	c := open(data, overviewTag)
	c.overview(into)
	return c.finish()
}

// DecodeFrame overwrites into, and allocates only where its slices are too small. Its strings then
// share memory with data, and are valid until data is changed.
func DecodeFrame(data []byte, into *view.Frame) error {
	c := open(data, frameTag)
	c.frame(into)
	return c.finish()
}

func open(data []byte, tag byte) codec {
	if len(data) == 0 || data[0] != tag {
		return codec{reading: true, broken: true}
	}
	return codec{reading: true, data: data[1:]}
}

func (c *codec) finish() error {
	if c.broken || len(c.data) > 0 {
		return errDamaged
	}
	return nil
}
