package chart

import (
	"math"
	"slices"
	"strings"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// A row is never taller than the first, and shares a name with its neighbours below the second.
const (
	tallestRow = 56
	lowestRow  = 11
)

// panelAxis is shared by all panels, which fit their own ranges.
var panelAxis Axis

// DrawPanel paints a method's evidence or inner state in the box, under the panel's own title: a row
// for each thing compared, on one axis. It does not allocate once the pen is warm.
func DrawPanel(pen *paint.Pen, box paint.Rect, panel *view.Panel) {
	// The title changes as the method works, so its room does not depend on its length.
	caption := box
	caption.H = min(box.H, smallFont.Leading())
	if box.H >= 120 && box.W < 280 {
		caption.H *= 2
	}
	pen.Paragraph(panel.Title, caption, smallFont, pen.Muted)
	box = box.Inset(0, caption.H, 0, 0)
	if len(panel.Rows) == 0 {
		pen.Paragraph("Nothing measured yet.", box, smallFont, pen.Muted)
		return
	}
	p := panelLayout{Panel: panel, box: box}
	if p.place(pen); p.area.H < lowestRow || p.area.W < 1 {
		return
	}
	p.drawAxis(pen)
	for i := range panel.Rows {
		p.drawRow(pen, i)
	}
	p.drawNames(pen)
	if !slices.ContainsFunc(panel.Rows, func(row view.Row) bool { return row.State != view.RowEmpty || row.Note != "" }) {
		p.write(pen, "no data yet", p.area.Center(), p.area, pen.Muted)
	}
}

// panelLayout is a view.Panel with its place in a picture.
type panelLayout struct {
	*view.Panel
	box, area paint.Rect
	x         scale
	pitch     float64
	font      paint.Font
}

// roomy reports whether each row has space for its numbers on a line of their own.
func (p *panelLayout) roomy() bool { return p.pitch >= 28 }

func (p *panelLayout) place(pen *paint.Pen) {
	top := 4.0
	if p.ThresholdLabel != "" {
		top = 17
	}
	p.area = p.box.Inset(0, top, 6, 20)
	p.pitch = min(p.area.H/float64(len(p.Rows)), tallestRow)
	p.font = paint.Font{Size: min(max(math.Floor(p.pitch)-1, lowestRow-1), 12), Bold: true}
	if p.box.W < 170 && !p.roomy() {
		p.font.Size = min(p.font.Size, 11)
	}
	names, notes := 0.0, 0.0
	for i := 0; i < len(p.Rows); i += p.stride() {
		names = max(names, pen.TextWidth(p.Rows[i].Label, p.font))
		if !p.roomy() && p.stride() == 1 {
			notes = max(notes, pen.TextWidth(p.Rows[i].Note, paint.Font{Size: p.font.Size}))
		}
	}
	// Notes come and go, so their column has a least width, which holds the axis still.
	if notes > 0 {
		notes = min(max(notes, 44)+4, 0.34*p.box.W)
	}
	p.area = p.area.Inset(min(names+2, 0.42*p.box.W)+10, 0, notes, 0)
	p.area.H = min(p.area.H, p.pitch*float64(len(p.Rows)))
	p.x = p.fit()
	p.x.from, p.x.to = p.area.X, p.area.Right()
}

// stride is the number of rows for each name that there is room to write.
func (p *panelLayout) stride() int { return int(math.Ceil(lowestRow / max(p.pitch, 0.01))) }

// fit returns a range with round ends, which changes seldom as the numbers move.
func (p *panelLayout) fit() scale {
	values := extent{any: true}
	if p.ThresholdLabel != "" {
		values.include(p.Threshold)
	}
	for i := range p.Rows {
		if row := &p.Rows[i]; row.State != view.RowEmpty {
			values.include(row.Value)
			values.include(row.Low)
			values.include(row.High)
		}
	}
	reach := max(-values.low, values.high)
	if !(reach > 1e-9 && reach < 1e300) {
		reach = 1
	}
	step := roundUp(reach) / 2
	s := scale{axis: &panelAxis, low: math.Floor(values.low/step) * step, high: math.Ceil(values.high/step) * step}
	if !p.Bars && p.ThresholdLabel != "" {
		// A threshold at the very edge would not look like something to cross.
		s.low, s.high = min(s.low, p.Threshold-step), max(s.high, p.Threshold+step)
	}
	if !(s.low < s.high) {
		s.low, s.high = 0, 1
	}
	return s
}

func (p *panelLayout) drawAxis(pen *paint.Pen) {
	f := field{area: p.area}
	f.drawLevel(pen, p.area.Bottom(), hairline(pen.Rule))
	p.x.drawAlong(pen, p.area.Bottom()+12, p.box)
	f.drawUpright(pen, p.x.at(0), hairline(pen.Grid))
	if p.ThresholdLabel != "" {
		x := p.x.at(p.Threshold)
		f.drawUpright(pen, x, paint.Stroke{Color: pen.Ink, Width: 1.25, Dash: shortDash})
		drawCentered(pen, p.ThresholdLabel, paint.Point{X: x, Y: p.area.Y - 8}, p.box, pen.Ink)
	}
}

// middle returns the y of a row's dot or bar.
func (p *panelLayout) middle(i int) float64 {
	y := p.area.Y + (float64(i)+0.5)*p.pitch
	if p.roomy() {
		y += 7
	}
	return y
}

func (p *panelLayout) drawRow(pen *paint.Pen, i int) {
	row := &p.Rows[i]
	y := p.middle(i)
	color := pen.Muted
	switch {
	case row.State == view.RowOut:
		color = pen.Rule.Mix(pen.Paper, 0.3)
	case row.Arm >= 0:
		color = pen.Arm(row.Arm)
	case row.State == view.RowChosen:
		color = pen.Ink
	}
	at := paint.Point{X: p.x.at(row.Value), Y: y}
	half := min(p.pitch*0.32, 6)
	span := func(from, to, half float64, c paint.Color) {
		pen.Rect(paint.Rect{X: min(from, to), Y: y - half, W: max(math.Abs(to-from), 1), H: max(2*half, 0.5)}, c)
	}
	switch {
	case row.State == view.RowEmpty:
		at.X = p.area.Center().X
		span(p.area.X, p.area.Right(), min(half, 0.5), pen.Grid)
	case p.Bars:
		span(p.x.at(0), at.X, half, color)
	default:
		span(p.x.at(row.Low), p.x.at(row.High), half*0.7, color.Fade(0.42))
		pen.Dot(paint.Circle, at, max(half, 1), color)
		if row.State == view.RowChosen && half >= 3 {
			pen.Ring(at, half+1.5, 1.25, pen.Ink)
		}
	}
	p.drawNumbers(pen, row, at)
}

// drawNumbers writes a row's value, radius and note above it, or just the note beside it.
func (p *panelLayout) drawNumbers(pen *paint.Pen, row *view.Row, at paint.Point) {
	if !p.roomy() {
		if p.stride() == 1 {
			font := paint.Font{Size: p.font.Size}
			at.X = p.area.Right() + 10
			note, _ := pen.Break(row.Note, font, p.box.Right()-at.X)
			pen.Text(strings.TrimSuffix(note, ","), at, paint.Left, font, pen.Muted)
		}
		return
	}
	text, color := pen.Number(row.Value), pen.Ink
	if radius := (row.High - row.Low) / 2; radius > 0 && math.Abs(row.Low+radius-row.Value) < 1e-6*radius {
		text = pen.Join(text, " ± ", pen.Number(radius))
	}
	switch {
	case row.State == view.RowEmpty:
		text, color = row.Note, pen.Muted
	case row.Note != "":
		text = pen.Join(text, ", ", row.Note)
	}
	if row.State == view.RowOut {
		color = pen.Muted
	}
	// The line is above the row's name, so a long one may reach over that column too.
	room := p.area.Inset(0, 0, -6, 0)
	if pen.TextWidth(text, smallFont) > room.W {
		room = p.box
	}
	p.write(pen, text, at.Add(0, -14), room, color)
}

// write centres a text on a point as nearly as the room allows, over whatever lines are there.
func (p *panelLayout) write(pen *paint.Pen, text string, at paint.Point, room paint.Rect, color paint.Color) {
	text = pen.Fit(text, smallFont, room.W)
	half := pen.TextWidth(text, smallFont) / 2
	at.X = min(max(at.X, room.X+half), room.Right()-half)
	if text != "" {
		pen.Rect(paint.Rect{X: at.X - half - 1, Y: at.Y - 7, W: 2*half + 2, H: 14}, pen.Paper)
		pen.Text(text, at, paint.Middle, smallFont, color)
	}
}

func (p *panelLayout) drawNames(pen *paint.Pen) {
	stride := p.stride()
	for i := stride / 2; i < len(p.Rows)-stride/2; i += stride {
		row := &p.Rows[i]
		font, color := p.font, pen.Ink
		font.Bold = row.State == view.RowChosen
		if row.State == view.RowOut || row.State == view.RowEmpty {
			color = pen.Muted
		}
		at := paint.Point{X: p.area.X - 10, Y: p.middle(i)}
		pen.Text(pen.Fit(row.Label, font, at.X-p.box.X), at, paint.Right, font, color)
	}
}
