// Package raster paints pictures as pixels, for the command line's PNG files. The page leaves that to the
// browser, so neither this package nor its font is in any download.
package raster

import (
	"image"
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/vector"

	"drfclab/sim/chart/paint"
)

// Canvas is a paint.Turner that draws on an image, with smooth edges.
type Canvas struct {
	image *image.RGBA
	scale float64
	faces map[paint.Font]font.Face
	mask  vector.Rasterizer
}

// New returns a transparent canvas that has scale pixels for each unit of length.
func New(width, height, scale float64) *Canvas {
	bounds := image.Rect(0, 0, int(width*scale), int(height*scale))
	return &Canvas{image: image.NewRGBA(bounds), scale: scale, faces: map[paint.Font]font.Face{}}
}

// Image returns what has been painted.
func (c *Canvas) Image() image.Image { return c.image }

// Rect implements paint.Painter.
func (c *Canvas) Rect(r paint.Rect, ink paint.Color) {
	corner := paint.Point{X: r.X, Y: r.Y}
	c.fill(ink, outline{corner, corner.Add(r.W, 0), corner.Add(r.W, r.H), corner.Add(0, r.H)})
}

// Line implements paint.Painter.
func (c *Canvas) Line(points []paint.Point, s paint.Stroke) {
	var outlines []outline
	for _, dash := range dashes(points, s) {
		outlines = append(outlines, thicken(dash, s.Width)...)
	}
	c.fill(s.Color, outlines...)
}

// Area implements paint.Painter.
func (c *Canvas) Area(upper, lower []paint.Point, ink paint.Color) {
	around := slices.Concat(upper, lower)
	slices.Reverse(around[len(upper):])
	c.fill(ink, around)
}

// Dot implements paint.Painter.
func (c *Canvas) Dot(shape paint.Shape, at paint.Point, radius float64, ink paint.Color) {
	if shape == paint.Circle {
		c.fill(ink, circle(at, radius))
		return
	}
	var corners outline
	for _, corner := range shape.Corners() {
		corners = append(corners, at.Add(corner.X*radius, corner.Y*radius))
	}
	c.fill(ink, corners)
}

// Ring implements paint.Painter.
func (c *Canvas) Ring(at paint.Point, radius, width float64, ink paint.Color) {
	hole := circle(at, max(radius-width/2, 0))
	slices.Reverse(hole)
	c.fill(ink, circle(at, radius+width/2), hole)
}

// fill paints the union of the outlines that run clockwise, less those that run the other way. It
// rasterises only their bounding box, so a dot costs little on a large canvas.
func (c *Canvas) fill(ink paint.Color, outlines ...outline) {
	var box image.Rectangle
	for _, o := range outlines {
		for _, p := range o {
			x, y := int(math.Floor(p.X*c.scale)), int(math.Floor(p.Y*c.scale))
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if box = box.Intersect(c.image.Bounds()); box.Empty() || ink.A == 0 {
		return
	}
	c.mask.Reset(box.Dx(), box.Dy())
	for _, o := range outlines {
		step := c.mask.MoveTo
		for _, p := range o {
			step(float32(p.X*c.scale-float64(box.Min.X)), float32(p.Y*c.scale-float64(box.Min.Y)))
			step = c.mask.LineTo
		}
		c.mask.ClosePath()
	}
	c.mask.Draw(c.image, box, image.NewUniform(color.NRGBA(ink)), image.Point{})
}
