package chart

import (
	"math"
	"sort"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// Live is a chart of one run over its rounds, drawn up to the round being shown. Its axes span the
// whole run, so they hold still while it plays. Once warm, it draws without allocating.
type Live struct {
	run            *view.Overview
	title, caption string
	x, y           Axis
	curves         []curve
	round          int

	field  field
	labels labels
}

// curve is one line of a Live chart.
type curve struct {
	label  string
	role   role
	rounds []int
	values []float64
	// index is that of the curve's method or agent.
	index int
	// head is the value at the round being shown.
	head float64
}

// role is what a curve stands for, which settles how it is drawn.
type role uint8

const (
	regretCurve role = iota
	decisionCurve
	ghostCurve
	crowdCurve
	agentCurve
	averageCurve
)

func (c *curve) steps() bool { return c.role >= crowdCurve }

// at returns the value at a round: held for steps, and otherwise interpolated between samples.
func (c *curve) at(round int) float64 {
	next := sort.SearchInts(c.rounds, round+1)
	if next == 0 {
		return c.values[0]
	}
	if c.steps() || next == len(c.rounds) {
		return c.values[next-1]
	}
	share := float64(round-c.rounds[next-1]) / float64(c.rounds[next]-c.rounds[next-1])
	return c.values[next-1] + share*(c.values[next]-c.values[next-1])
}

func (c *curve) stroke(pen *paint.Pen) paint.Stroke {
	switch c.role {
	case ghostCurve:
		return faint(pen.Method(c.index))
	case crowdCurve:
		return hairline(pen.Rule.Fade(0.4))
	case agentCurve:
		return paint.Stroke{Color: pen.Muted, Width: 1}
	case averageCurve:
		return paint.Stroke{Color: pen.Ink, Width: 3.5}
	default:
		stroke := pen.Method(c.index)
		stroke.Width = 2.75
		return stroke
	}
}

func newLive(run *view.Overview, title, caption string) *Live {
	return &Live{
		run: run, title: title, caption: caption,
		x: Axis{Label: "round", Max: float64(run.Horizon), Whole: true},
		y: Axis{Zero: true},
	}
}

func (l *Live) add(c curve) {
	if n := min(len(c.rounds), len(c.values)); n > 0 {
		c.rounds, c.values = c.rounds[:n], c.values[:n]
		l.curves = append(l.curves, c)
	}
}

// finish fits the axes to the curves, and shows the whole run.
func (l *Live) finish() *Live {
	var values extent
	for _, c := range l.curves {
		l.y.cover(&values, c.values)
	}
	l.field.x, l.field.y = l.x.fit(extent{}, 0), l.y.fit(values, 0.08)
	l.Seek(l.run.Horizon)
	return l
}

// Seek shows the run up to a round, with values read from the overview's samples.
func (l *Live) Seek(round int) {
	l.round = min(max(round, 0), l.run.Horizon)
	for i := range l.curves {
		l.curves[i].head = l.curves[i].at(l.round)
	}
}

// Show is like Seek, but ends the curves on the frame's exact values.
func (l *Live) Show(frame *view.Frame) {
	l.Seek(frame.Round)
	for i := range l.curves {
		switch c := &l.curves[i]; {
		case c.role == regretCurve && c.index < len(frame.Methods):
			c.head = frame.Methods[c.index].Regret
		case c.role == decisionCurve && c.index < len(frame.Methods):
			c.head = frame.Methods[c.index].DecisionRegret
		}
	}
}

// SVG returns the chart as a standalone document, with a line that explains its marks.
func (l *Live) SVG(page Page) string {
	return page.render(l.title, func(pen *paint.Pen, box paint.Rect) {
		note := ""
		if len(l.run.LocalChanges) > 0 {
			note = "Ticks on the axis: local changes. "
		}
		if len(l.run.Regimes) > 1 {
			note += "Numbered lines: a new best arm."
		}
		foot := paint.Rect{X: box.X, W: box.W, H: smallFont.Leading()}
		if pen.TextWidth(note, smallFont) > box.W {
			foot.H *= 2
		}
		foot.Y = box.Bottom() - foot.H
		l.Draw(pen, box.Inset(0, 0, 0, pen.Paragraph(note, foot, smallFont, pen.Muted)+2))
	})
}

// Draw paints the chart in the box.
func (l *Live) Draw(pen *paint.Pen, box paint.Rect) {
	box = DrawTitle(pen, box, l.title, l.caption)
	l.labels.reset()
	for i := range l.curves {
		l.labels.measure(pen, l.curves[i].label, box)
	}
	f := &l.field
	f.drawAxes(pen, box, margins{top: 19, right: l.labels.margin()})
	if f.area.W < 1 || f.area.H < 1 {
		return
	}
	l.drawLeads(pen)
	l.drawChanges(pen)
	// The first curve matters most, so it is drawn last.
	for i := len(l.curves) - 1; i >= 0; i-- {
		l.drawCurve(pen, &l.curves[i])
	}
	l.drawAdoptions(pen)
	l.drawHeads(pen)
}

func (l *Live) drawCurve(pen *paint.Pen, c *curve) {
	f := &l.field
	for i, round := range c.rounds {
		if round > l.round {
			break
		}
		f.extend(f.point(float64(round), c.values[i]), c.steps())
	}
	f.extend(f.point(float64(l.round), c.head), c.steps())
	f.stroke(pen, c.stroke(pen))
}

// drawHeads ends each named curve in a dot and its label, in the space that the run has yet to fill.
func (l *Live) drawHeads(pen *paint.Pen) {
	f := &l.field
	for i := range l.curves {
		c := &l.curves[i]
		if c.label == "" {
			continue
		}
		item := label{text: c.label, color: c.stroke(pen).Color, end: f.point(float64(l.round), c.head)}
		if !c.steps() {
			item.value = pen.Fixed(c.head, 0)
		}
		pen.Dot(paint.Circle, item.end, 3.75, item.color)
		l.labels.add(item)
	}
	// The grid is cleared behind the labels, which it would otherwise strike through.
	l.labels.backing = true
	l.labels.draw(pen, f.x.at(float64(l.round)), f.area.Inset(0, -2, 0, -2))
}

// drawChanges marks the world's changes so far: a tick for a local one, and for a real switch a
// line under the new best arm's number.
func (l *Live) drawChanges(pen *paint.Pen) {
	const radius = 7.5
	f := &l.field
	last := math.Inf(-1)
	for _, round := range l.run.LocalChanges {
		if x := f.x.at(float64(round)); round <= l.round && x-last >= 2 {
			f.drawRug(pen, x)
			last = x
		}
	}
	last, lastToken := math.Inf(-1), math.Inf(-1)
	for i, regime := range l.run.Regimes {
		x := f.x.at(float64(regime.From))
		if i == 0 || regime.From > l.round || x-last < 2 {
			continue
		}
		last = x
		f.drawUpright(pen, x, paint.Stroke{Color: pen.Arm(regime.Best), Width: 1.5})
		if x-lastToken > 2*radius && x-f.area.X > 1 {
			pen.Token(paint.Circle, regime.Best, paint.Point{X: x, Y: f.area.Y - radius - 1}, radius)
			lastToken = x
		}
	}
}
