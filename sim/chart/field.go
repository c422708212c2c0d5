package chart

import (
	"math"

	"drfclab/sim/chart/paint"
)

// field is the area between a chart's axes, with the scales that map values into it.
type field struct {
	area paint.Rect
	x, y scale
	// path is the line being built, kept between pictures for its memory.
	path []paint.Point
}

// margins is the room that a field leaves around itself, besides that for its ticks.
type margins struct {
	top, right float64
	// labelRow gives the x axis's label a row of its own. Without one it goes before the first tick.
	labelRow bool
}

// drawAxes places the field in the box, and draws its grid, ticks and x label.
func (f *field) drawAxes(pen *paint.Pen, box paint.Rect, m margins) {
	const tickRow, labelRow = 20, 18
	bottom := float64(tickRow)
	if m.labelRow {
		bottom += labelRow
	}
	f.area = box.Inset(0, m.top, m.right, bottom)
	f.y.from, f.y.to = f.area.Bottom(), f.area.Y
	var buffer [mostTicks]tick
	ticks := f.y.ticks(pen, buffer[:0], min(max(f.area.H/8, 20), 40))
	f.area = f.area.Inset(f.y.drawBeside(pen, ticks, box)-box.X, 0, 0, 0)
	f.x.from, f.x.to = f.area.X, f.area.Right()

	for _, t := range ticks {
		color := pen.Grid
		if t.value == 0 && len(f.y.axis.Categories) == 0 {
			color = pen.Rule
		}
		f.drawLevel(pen, f.y.at(t.value), hairline(color))
	}
	f.drawLevel(pen, f.area.Bottom(), hairline(pen.Rule))

	row, name := f.area.Bottom()+12, f.x.axis.Label
	if m.labelRow {
		drawCentered(pen, name, paint.Point{X: f.area.Center().X, Y: row + labelRow}, box, pen.Muted)
		name = ""
	}
	f.x.drawAlong(pen, row, box, name)
}

func (f *field) drawLevel(pen *paint.Pen, y float64, s paint.Stroke) {
	pen.Segment(paint.Point{X: f.area.X, Y: y}, paint.Point{X: f.area.Right(), Y: y}, s)
}

func (f *field) drawUpright(pen *paint.Pen, x float64, s paint.Stroke) {
	pen.Segment(paint.Point{X: x, Y: f.area.Y}, paint.Point{X: x, Y: f.area.Bottom()}, s)
}

// drawRug draws a short tick that stands on the x axis.
func (f *field) drawRug(pen *paint.Pen, x float64) {
	foot := paint.Point{X: x, Y: f.area.Bottom()}
	pen.Segment(foot, foot.Add(0, -6), paint.Stroke{Color: pen.Muted, Width: 1.25})
}

func (f *field) point(x, y float64) paint.Point { return paint.Point{X: f.x.at(x), Y: f.y.at(y)} }

// extend adds a point to the path, as a step if asked. It leaves out what the eye could not see,
// which keeps the cost of a curve in proportion to its length on screen.
func (f *field) extend(to paint.Point, step bool) {
	const unseen, straight = 0.6, 0.004
	n := len(f.path)
	if n == 0 {
		f.path = append(f.path, to)
		return
	}
	last := f.path[n-1]
	if step && to.X-last.X > 2*unseen && to.Y != last.Y {
		f.extend(paint.Point{X: to.X, Y: last.Y}, false)
		f.extend(to, false)
		return
	}
	dx, dy := to.X-last.X, to.Y-last.Y
	if math.Abs(dx) < unseen && math.Abs(dy) < unseen {
		return
	}
	if n > 1 {
		px, py := last.X-f.path[n-2].X, last.Y-f.path[n-2].Y
		if onward := px*dx+py*dy > 0; onward && math.Abs(px*dy-py*dx) < straight*(math.Abs(px)+math.Abs(py)) {
			f.path = f.path[:n-1]
		}
	}
	f.path = append(f.path, to)
}

// stroke draws the path and starts a new one.
func (f *field) stroke(pen *paint.Pen, s paint.Stroke) {
	pen.Line(f.path, s)
	f.path = f.path[:0]
}
