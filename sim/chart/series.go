package chart

import (
	"math"
	"strconv"

	"drfclab/sim/chart/paint"
)

func (s *Series) hasPoints() bool { return s.Look == Points || s.Look == JoinedPoints }

func (s *Series) marker() paint.Shape { return paint.Shape(s.Style & 3) }

func (s *Series) stroke(pen *paint.Pen) paint.Stroke {
	stroke := pen.Method(s.Style)
	if s.Arm {
		stroke = paint.Stroke{Color: pen.Arm(s.Style), Width: 2}
	}
	if s.Faint {
		return faint(stroke)
	}
	return stroke
}

// lettering is the colour of the label. Some arms' colours are too pale for text.
func (s *Series) lettering(pen *paint.Pen) paint.Color {
	if s.Arm {
		return pen.Arm(s.Style).Mix(pen.Ink, 0.3)
	}
	return pen.Method(s.Style).Color
}

func faint(s paint.Stroke) paint.Stroke {
	return paint.Stroke{Color: s.Color.Fade(0.42), Width: 1.5, Dash: s.Dash}
}

func (s *Series) hasInterval(i int) bool {
	return i < len(s.Low) && i < len(s.High) && !math.IsNaN(s.Low[i]) && !math.IsNaN(s.High[i])
}

func (f *field) shows(s *Series, i int) bool {
	return i < len(s.Y) && f.x.axis.shows(s.X[i]) && f.y.axis.shows(s.Y[i]) &&
		s.X[i] >= f.x.low && s.X[i] <= f.x.high
}

// drawBand fills a line's interval, in a piece for each stretch without a gap.
func (f *field) drawBand(pen *paint.Pen, s *Series) {
	if s.hasPoints() {
		return
	}
	var upper, lower []paint.Point
	fill := func() {
		if len(upper) > 1 {
			pen.Area(upper, lower, s.stroke(pen).Color.Fade(0.17))
		}
		upper, lower = nil, nil
	}
	for i, x := range s.X {
		if !f.shows(s, i) || !s.hasInterval(i) {
			fill()
			continue
		}
		upper, lower = append(upper, f.point(x, s.High[i])), append(lower, f.point(x, s.Low[i]))
	}
	fill()
}

// drawSeries draws the line and the points of a series, and returns where it ends.
func (f *field) drawSeries(pen *paint.Pen, s *Series, index int, dodge float64) paint.Point {
	stroke := s.stroke(pen)
	end := paint.Point{X: f.area.Right(), Y: f.area.Bottom()}
	for i, x := range s.X {
		if !f.shows(s, i) {
			f.stroke(pen, stroke)
			continue
		}
		end = f.point(x, s.Y[i])
		if s.Look != Points {
			f.extend(end, false)
		}
	}
	f.stroke(pen, stroke)
	for i := range s.X {
		if s.hasPoints() && f.shows(s, i) {
			draw := func() { f.drawPoint(pen, s, i, dodge) }
			clickable(pen, f.describe(pen, s, i), draw,
				[2]string{"series", strconv.Itoa(index)}, [2]string{"point", strconv.Itoa(i)})
		}
	}
	return end
}

func (f *field) drawPoint(pen *paint.Pen, s *Series, i int, dodge float64) {
	const radius, serif, target = 4, 3.5, 11
	at := f.point(s.X[i], s.Y[i]).Add(dodge, 0)
	color := s.stroke(pen).Color
	// An unseen disc makes the point large enough to hit with a finger.
	pen.Dot(paint.Circle, at, target, color.Fade(0))
	if s.hasInterval(i) && s.Low[i] < s.High[i] {
		bar := paint.Stroke{Color: color, Width: 1.25}
		low, high := paint.Point{X: at.X, Y: f.y.at(s.Low[i])}, paint.Point{X: at.X, Y: f.y.at(s.High[i])}
		pen.Segment(low, high, bar)
		pen.Segment(low.Add(-serif, 0), low.Add(serif, 0), bar)
		pen.Segment(high.Add(-serif, 0), high.Add(serif, 0), bar)
	}
	pen.Dot(s.marker(), at, radius, color)
}

// describe gives a point's values in words, such as "DRFC, at 0.5: 862 (840 to 884)".
func (f *field) describe(pen *paint.Pen, s *Series, i int) string {
	place := strconv.FormatFloat(s.X[i], 'g', 8, 64)
	if names, category := f.x.axis.Categories, int(s.X[i]); category >= 0 && category < len(names) {
		place = names[category]
	}
	text := "at " + place + ": " + pen.Number(s.Y[i])
	if s.Label != "" {
		text = s.Label + ", " + text
	}
	if s.hasInterval(i) {
		text += " (" + pen.Number(s.Low[i]) + " to " + pen.Number(s.High[i]) + ")"
	}
	return text
}
