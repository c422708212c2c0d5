package chart

import (
	"math"

	"drfclab/sim/chart/paint"
)

// RoundAt returns the round under a point of the chart as it was last drawn, if there is one.
func (l *Live) RoundAt(at paint.Point) (round int, ok bool) {
	const reach = 6
	area := l.field.area
	if area.W < 1 || !area.Inset(-reach, -reach, -reach, -reach).Contains(at) {
		return 0, false
	}
	return l.roundUnder(at.X), true
}

func (l *Live) roundUnder(x float64) int {
	share := min(max((x-l.field.area.X)/l.field.area.W, 0), 1)
	return l.start + int(math.Round(share*float64(l.span)))
}

// DrawReading marks a round on the chart as it was last drawn, and lists the curves' values there
// in a note that stays within bounds. A round still to come is named, but not given away.
func (l *Live) DrawReading(pen *paint.Pen, round int, bounds paint.Rect) {
	const padding, between, widestName = 8, 14, 170
	f := &l.field
	x := f.x.at(float64(round))
	f.drawUpright(pen, x, hairline(pen.Ink))

	title := pen.Join("Round ", pen.Int(round))
	line := labelFont.Leading()
	rows := l.readAt(pen, round)
	rows = rows[:min(len(rows), max(int((bounds.H-2*padding)/line)-1, 0))]
	width := pen.TextWidth(title, labelFont)
	for i := range rows {
		row := &rows[i]
		row.text = pen.Fit(row.text, smallFont, widestName)
		width = max(width, pen.TextWidth(row.text, smallFont)+between+pen.TextWidth(row.value, labelFont))
		pen.Dot(paint.Circle, row.end, 5, pen.Paper)
		pen.Dot(paint.Circle, row.end, 3.5, row.color)
	}

	size := paint.Point{X: width + 2*padding, Y: float64(len(rows)+1)*line + 2*padding}
	note := pen.Note(paint.Point{X: x, Y: f.area.Y + size.Y/2}, 10, size, bounds).Inset(padding, padding, padding, padding)
	y := note.Y + line/2
	pen.Text(title, paint.Point{X: note.X, Y: y}, paint.Left, labelFont, pen.Ink)
	for _, row := range rows {
		y += line
		pen.Text(row.text, paint.Point{X: note.X, Y: y}, paint.Left, smallFont, row.color)
		pen.Text(row.value, paint.Point{X: note.Right(), Y: y}, paint.Right, labelFont, row.color)
	}
}

// readAt lists the named curves, and then the ghosts, with their values at a round already shown.
func (l *Live) readAt(pen *paint.Pen, round int) []label {
	l.labels.reset()
	for i := range l.curves {
		c := &l.curves[i]
		name := c.label
		if c.role == ghostCurve && c.index < len(l.run.Tracks) {
			name = pen.Join(l.run.Tracks[c.index].Name, ", no events")
		}
		if name == "" || round > l.round {
			continue
		}
		value := c.at(round)
		if round == l.round {
			value = c.head
		}
		color := c.stroke(pen).Color
		color.A = 0xff
		l.labels.add(label{text: name, value: pen.Number(value), color: color, end: l.field.point(float64(round), value)})
	}
	return l.labels.items
}
