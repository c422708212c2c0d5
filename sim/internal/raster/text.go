package raster

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"

	"drfclab/sim/chart/paint"
)

// Text implements paint.Painter. The Go fonts cover Latin, Greek and Cyrillic.
func (c *Canvas) Text(s string, at paint.Point, align paint.Align, f paint.Font, ink paint.Color) {
	const halfCapHeight = 0.355
	x, y := at.X-float64(align)*c.TextWidth(s, f), at.Y+halfCapHeight*f.Size
	drawer := font.Drawer{
		Dst: c.image, Src: image.NewUniform(color.NRGBA(ink)), Face: c.face(f),
		Dot: fixed.Point26_6{X: fixed.Int26_6(x * c.scale * 64), Y: fixed.Int26_6(y * c.scale * 64)},
	}
	drawer.DrawString(s)
}

// TurnedText implements paint.Turner. It writes on a level strip, and copies that with a quarter turn.
func (c *Canvas) TurnedText(s string, at paint.Point, f paint.Font, ink paint.Color) {
	length, height := c.TextWidth(s, f)+f.Size, 2*f.Size
	strip := New(length, height, c.scale)
	strip.faces = c.faces
	strip.Text(s, paint.Point{X: length / 2, Y: height / 2}, paint.Middle, f, ink)
	left, foot := math.Round((at.X-height/2)*c.scale), math.Round((at.Y+length/2)*c.scale)
	draw.NearestNeighbor.Transform(c.image, f64.Aff3{0, 1, left, -1, 0, foot}, strip.image, strip.image.Bounds(), draw.Over, nil)
}

// TextWidth implements paint.Painter.
func (c *Canvas) TextWidth(s string, f paint.Font) float64 {
	return float64(font.MeasureString(c.face(f), s)) / 64 / c.scale
}

// face panics if a built-in font is unreadable, which only a faulty build can cause.
func (c *Canvas) face(f paint.Font) font.Face {
	if face, found := c.faces[f]; found {
		return face
	}
	file := goregular.TTF
	if f.Bold {
		file = gobold.TTF
	}
	parsed, err := opentype.Parse(file)
	if err == nil {
		c.faces[f], err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: f.Size * c.scale, DPI: 72})
	}
	if err != nil {
		panic("raster: the built-in font cannot be read: " + err.Error())
	}
	return c.faces[f]
}
