// Package painttest checks pictures in tests, without drawing them.
package painttest

import (
	"fmt"
	"math"
	"strings"

	"drfclab/sim/chart/paint"
)

// Recorder is a Painter that keeps what it is given. It measures text as paint.SVG does.
type Recorder struct {
	Shapes []Shape
	ruler  paint.SVG
}

// Shape is one thing that was painted.
type Shape struct {
	// Kind is the name of the Painter's method.
	Kind  string
	Box   paint.Rect
	Color paint.Color
	// Text is set for a text, Points for a line or an area, and Outline for a dot.
	Text    string
	Points  []paint.Point
	Outline paint.Shape
}

// Rect implements paint.Painter.
func (r *Recorder) Rect(box paint.Rect, c paint.Color) {
	r.Shapes = append(r.Shapes, Shape{Kind: "Rect", Box: box, Color: c})
}

// Line implements paint.Painter.
func (r *Recorder) Line(points []paint.Point, s paint.Stroke) { r.path("Line", s.Color, points, nil) }

// Area implements paint.Painter.
func (r *Recorder) Area(upper, lower []paint.Point, c paint.Color) { r.path("Area", c, upper, lower) }

// Dot implements paint.Painter.
func (r *Recorder) Dot(shape paint.Shape, at paint.Point, radius float64, c paint.Color) {
	r.Shapes = append(r.Shapes, Shape{Kind: "Dot", Box: around(at, radius), Color: c, Outline: shape})
}

// Ring implements paint.Painter.
func (r *Recorder) Ring(at paint.Point, radius, width float64, c paint.Color) {
	r.Shapes = append(r.Shapes, Shape{Kind: "Ring", Box: around(at, radius+width/2), Color: c})
}

// Text implements paint.Painter.
func (r *Recorder) Text(s string, at paint.Point, align paint.Align, f paint.Font, c paint.Color) {
	if s == "" {
		return
	}
	width := r.TextWidth(s, f)
	box := paint.Rect{X: at.X - float64(align)*width, Y: at.Y - f.Size/2, W: width, H: f.Size}
	r.Shapes = append(r.Shapes, Shape{Kind: "Text", Box: box, Color: c, Text: strings.Clone(s)})
}

// TurnedText implements paint.Turner. The shape's Kind is "Text".
func (r *Recorder) TurnedText(s string, at paint.Point, f paint.Font, c paint.Color) {
	length := r.TextWidth(s, f)
	box := paint.Rect{X: at.X - f.Size/2, Y: at.Y - length/2, W: f.Size, H: length}
	r.Shapes = append(r.Shapes, Shape{Kind: "Text", Box: box, Color: c, Text: strings.Clone(s)})
}

// TextWidth implements paint.Painter.
func (r *Recorder) TextWidth(s string, f paint.Font) float64 { return r.ruler.TextWidth(s, f) }

// Find returns the first shape with exactly this text.
func (r *Recorder) Find(text string) (Shape, bool) {
	for _, shape := range r.Shapes {
		if shape.Text == text {
			return shape, true
		}
	}
	return Shape{}, false
}

// Faults describes each shape that is not finite or leaves the bounds, and each pair of texts that overlap.
func (r *Recorder) Faults(bounds paint.Rect) []string {
	const slack = 0.05
	var faults []string
	var texts []Shape
	bounds = bounds.Inset(-slack, -slack, -slack, -slack)
	for _, shape := range r.Shapes {
		box := shape.Box
		if !bounds.Contains(paint.Point{X: box.X, Y: box.Y}) || !bounds.Contains(paint.Point{X: box.Right(), Y: box.Bottom()}) {
			faults = append(faults, fmt.Sprintf("%s %q at %.1f leaves %.0f", shape.Kind, shape.Text, box, bounds))
		}
		if shape.Kind != "Text" {
			continue
		}
		for _, other := range texts {
			if box.Inset(slack, slack, slack, slack).Overlaps(other.Box) {
				faults = append(faults, fmt.Sprintf("%q at %.1f overlaps %q at %.1f", shape.Text, box, other.Text, other.Box))
			}
		}
		texts = append(texts, shape)
	}
	return faults
}

func (r *Recorder) path(kind string, c paint.Color, first, second []paint.Point) {
	points := append(append([]paint.Point(nil), first...), second...)
	if len(points) < 2 {
		return
	}
	low, high := points[0], points[0]
	for _, p := range points {
		low = paint.Point{X: math.Min(low.X, p.X), Y: math.Min(low.Y, p.Y)}
		high = paint.Point{X: math.Max(high.X, p.X), Y: math.Max(high.Y, p.Y)}
	}
	box := paint.Rect{X: low.X, Y: low.Y, W: high.X - low.X, H: high.Y - low.Y}
	r.Shapes = append(r.Shapes, Shape{Kind: kind, Box: box, Color: c, Points: points})
}

func around(at paint.Point, radius float64) paint.Rect {
	return paint.Rect{X: at.X - radius, Y: at.Y - radius, W: 2 * radius, H: 2 * radius}
}
