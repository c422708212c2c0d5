// Package paint is the small set of shapes from which every picture is made, with the colours and
// the text helpers that the pictures share. SVG paints them here; the page's canvas is another
// Painter. Lengths are CSS pixels, and y grows downwards.
package paint

import "math"

// Painter draws shapes in order, later ones on top. It must not keep a slice or string it is given.
type Painter interface {
	Rect(r Rect, c Color)
	Line(points []Point, s Stroke)
	// Area fills between two lines that have the same x at each index.
	Area(upper, lower []Point, c Color)
	Dot(shape Shape, at Point, radius float64, c Color)
	// Ring outlines a circle. The stroke is centred on the radius.
	Ring(at Point, radius, width float64, c Color)
	// Text draws one line, centred vertically on at.
	Text(s string, at Point, align Align, f Font, c Color)
	TextWidth(s string, f Font) float64
}

// Turner is a Painter that can also write along a vertical axis.
type Turner interface {
	Painter
	// TurnedText draws one line that reads upwards, centred both ways on at.
	TurnedText(s string, at Point, f Font, c Color)
}

// Point is a place in a picture.
type Point struct{ X, Y float64 }

// Add returns p moved by dx and dy.
func (p Point) Add(dx, dy float64) Point { return Point{p.X + dx, p.Y + dy} }

// Toward returns the point that lies the given share of the way from p to q.
func (p Point) Toward(q Point, share float64) Point {
	return p.Add((q.X-p.X)*share, (q.Y-p.Y)*share)
}

// Distance returns the length of the straight line from p to q.
func (p Point) Distance(q Point) float64 {
	dx, dy := q.X-p.X, q.Y-p.Y
	return math.Sqrt(dx*dx + dy*dy)
}

// Rect is a box, given by its top left corner and its size.
type Rect struct{ X, Y, W, H float64 }

// Right returns the x of the right edge.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom returns the y of the bottom edge.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// Center returns the middle of the box.
func (r Rect) Center() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Contains reports whether p is in the box or on its edge.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X <= r.Right() && p.Y >= r.Y && p.Y <= r.Bottom()
}

// Overlaps reports whether the two boxes share any area.
func (r Rect) Overlaps(o Rect) bool {
	return r.X < o.Right() && o.X < r.Right() && r.Y < o.Bottom() && o.Y < r.Bottom()
}

// Inset returns the box with each edge moved inwards, down to a size of zero.
func (r Rect) Inset(left, top, right, bottom float64) Rect {
	return Rect{r.X + left, r.Y + top, max(r.W-left-right, 0), max(r.H-top-bottom, 0)}
}

// Stroke is the look of a line.
type Stroke struct {
	Color Color
	Width float64
	// Dash alternates the lengths of dashes and gaps, in widths. It is empty for a solid line.
	Dash []float64
}

// Shape is the outline of a Dot.
type Shape uint8

// The shapes of a Dot.
const (
	Circle Shape = iota
	Square
	Diamond
	Triangle
)

var corners = [...][]Point{
	Square:   {{-0.88, -0.88}, {0.88, -0.88}, {0.88, 0.88}, {-0.88, 0.88}},
	Diamond:  {{0, -1.25}, {1.25, 0}, {0, 1.25}, {-1.25, 0}},
	Triangle: {{0, -1.25}, {1.15, 0.85}, {-1.15, 0.85}},
}

// Corners lists a shape's corners clockwise, sized to look as heavy as a circle of radius 1. A
// Circle has none. The caller must not change them.
func (s Shape) Corners() []Point { return corners[s] }

// Font is the size and weight of text.
type Font struct {
	Size float64
	Bold bool
}

// Align is the share of a text's width that lies to the left of its anchor.
type Align float64

// The alignments of text.
const (
	Left   Align = 0
	Middle Align = 0.5
	Right  Align = 1
)
