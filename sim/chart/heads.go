package chart

import (
	"math"
	"slices"

	"drfclab/sim/chart/paint"
)

// mostInside is the most curves whose labels go inside a Live chart. More get a margin of their own.
const mostInside = 3

var (
	headFont = paint.Font{Size: 15, Bold: true}
	keyFont  = paint.Font{Size: 12, Bold: true}
)

// named counts the curves that have labels.
func (l *Live) named() int {
	count := 0
	for i := range l.curves {
		if l.curves[i].label != "" {
			count++
		}
	}
	return count
}

// measureHeads sizes the labels for a box, and returns the margin that they need at its right.
func (l *Live) measureHeads(pen *paint.Pen, box paint.Rect) float64 {
	l.labels.reset()
	inside := l.named() <= mostInside
	l.labels.font, l.labels.most = labelFont, 0.36*box.W
	if inside {
		l.labels.most = 0.6 * box.W
	}
	long := func(c curve) bool { return pen.TextWidth(c.label, headFont) > 0.4*box.W }
	if inside && box.W >= 360 && box.H >= 150 && !slices.ContainsFunc(l.curves, long) {
		l.labels.font = headFont
	}
	l.labels.wraps = !inside && box.H > 52*float64(l.named())+40
	for i := range l.curves {
		c := &l.curves[i]
		l.labels.measure(pen, c.label)
		if c.role == regretCurve {
			// A short name may be narrower than the number under it.
			l.labels.measure(pen, pen.Fixed(c.values[len(c.values)-1], 0))
		}
	}
	if inside {
		return headRadius + 1
	}
	return l.labels.margin()
}

const headRadius = 4.5

// drawHeads ends each named curve in a dot and its label. The labels go in the space that the run
// has yet to fill, and once that is too small, back over their curves or in a key.
func (l *Live) drawHeads(pen *paint.Pen, box paint.Rect) {
	f := &l.field
	now := f.x.at(float64(l.round))
	ahead := now+l.labels.margin() <= box.Right()+0.01
	key := f.area.X + 2
	l.taken = l.taken[:0]
	// The grid is cleared behind the labels, which it would otherwise strike through.
	l.labels.backing = true
	for i := range l.curves {
		c := &l.curves[i]
		if c.label == "" {
			continue
		}
		item := label{text: c.label, color: c.stroke(pen).Color, end: f.point(float64(l.round), c.head)}
		if !c.steps() {
			item.value = pen.Fixed(c.head, 0)
		}
		pen.Dot(paint.Circle, item.end, headRadius, item.color)
		switch {
		case ahead:
			l.labels.add(item)
		case c.steps():
			key = l.drawKey(pen, c, key)
		default:
			l.drawBehind(pen, c, item)
		}
	}
	l.labels.draw(pen, now, f.area.Inset(0, -2, 0, 0))
}

// drawKey names a curve of steps, which leaves no room for a label, in a key along the top. It
// starts at x, and returns where the next entry may.
func (l *Live) drawKey(pen *paint.Pen, c *curve, x float64) float64 {
	const sample = 12
	area, stroke := l.field.area, c.stroke(pen)
	name := pen.Fit(c.label, keyFont, area.Right()-x-sample-4)
	if name == "" {
		return x
	}
	at, width := paint.Point{X: x, Y: area.Y + 7}, sample+4+pen.TextWidth(name, keyFont)
	pen.Rect(paint.Rect{X: x - 2, Y: at.Y - 7, W: width + 4, H: 14}, pen.Paper)
	if c.role == agentCurve {
		pen.Rect(paint.Rect{X: x, Y: at.Y - 4, W: sample, H: 8}, leadColor(pen, l.run.Gaps.Arm))
	} else {
		pen.Segment(at, at.Add(sample, 0), stroke)
	}
	pen.Text(name, at.Add(sample+4, 0), paint.Left, keyFont, stroke.Color)
	return x + width + 10
}

// drawBehind writes a label on one line at the right edge, in the free place nearest to its curve.
func (l *Live) drawBehind(pen *paint.Pen, c *curve, item label) {
	const gap = 6
	area, font := l.field.area, l.labels.font
	plain := paint.Font{Size: font.Size}
	value := pen.TextWidth(item.value, plain) + gap
	name := pen.Fit(item.text, font, area.W-value)
	place := paint.Rect{W: pen.TextWidth(name, font) + value, H: font.Size + 2}
	place.X = area.Right() - place.W
	if !l.settle(&place, c) || place.X < area.X {
		return
	}
	l.taken = append(l.taken, place)
	pen.Rect(place.Inset(-2, 0, -2, 0), pen.Paper)
	pen.Text(name, paint.Point{X: place.X, Y: place.Center().Y}, paint.Left, font, item.color)
	pen.Text(item.value, paint.Point{X: place.Right(), Y: place.Center().Y}, paint.Right, plain, item.color)
}

// settle finds a label's height, and reports whether there is one that no other label has. Nearness
// to its own curve counts, and covering another's counts against.
func (l *Live) settle(place *paint.Rect, own *curve) bool {
	const step, covering = 2, 40
	area := l.field.area
	var buffer [2 * mostInside]paint.Rect
	others, mine := buffer[:0], l.sweep(own, *place)
	for i := range l.curves {
		if c := &l.curves[i]; c != own {
			others = append(others, l.sweep(c, *place))
		}
	}
	best, least := 0.0, math.Inf(1)
	try := func(y, cost float64) {
		place.Y = y
		for _, other := range others {
			if place.Overlaps(other) {
				cost += covering
			}
		}
		if cost < least && y >= area.Y-2 && place.Bottom() <= area.Bottom() && !slices.ContainsFunc(l.taken, place.Overlaps) {
			best, least = y, cost
		}
	}
	// A label lies on the side away from zero, if it can.
	above, below := 0.0, 10.0
	if own.head < 0 {
		above, below = below, above
	}
	for away := 0.0; away < min(area.H, least); away += step {
		try(mine.Y-place.H-away, above+away)
		try(mine.Bottom()+away, below+away)
	}
	place.Y = best
	return !math.IsInf(least, 1)
}

// sweep returns the box that a curve crosses under or over a label.
func (l *Live) sweep(c *curve, place paint.Rect) paint.Rect {
	const clearance = headRadius + 1
	f := &l.field
	var ys extent
	ys.include(f.y.at(c.head))
	ys.include(f.y.at(c.at(min(l.roundUnder(place.X), l.round))))
	return paint.Rect{X: place.X, Y: ys.low - clearance, W: place.W, H: ys.high - ys.low + 2*clearance}
}
