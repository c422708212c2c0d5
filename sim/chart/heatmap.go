package chart

import (
	"math"
	"strconv"

	"drfclab/sim/chart/paint"
)

// HeatMap shows a value for each pair of two parameters, with a colour key.
type HeatMap struct {
	Title string
	// X and Y name the columns and the rows in their Categories. The first row is at the bottom.
	X, Y Axis
	// Value describes the colour key. Fix its range to compare several maps.
	Value Axis
	// Values has a slice for each row, with NaN where there is no value. In an SVG, each cell is a
	// group with the attributes data-row and data-column, which hold its indices.
	Values [][]float64
}

// SVG returns the map as a standalone document.
func (h *HeatMap) SVG(page Page) string { return page.render(h.Title, h.draw) }

// Paint draws what SVG does, with another Painter.
func (h *HeatMap) Paint(painter paint.Painter, page Page) { page.paint(painter, h.draw) }

func (h *HeatMap) draw(pen *paint.Pen, box paint.Rect) {
	box = drawHeading(pen, box, h.Title, "", 2)
	var values extent
	for _, row := range h.Values {
		h.Value.cover(&values, row)
	}
	key := h.Value.fit(values, 0)
	box = h.drawKey(pen, box, key)
	box = drawSideLabel(pen, box, h.Y.Label)

	f := field{x: h.X.fit(extent{}, 0), y: h.Y.fit(extent{}, 0)}
	f.drawAxes(pen, box, margins{top: 8, labelRow: h.X.Label != ""})
	key.from, key.to = 0, 1
	for row, cells := range h.Values[:min(len(h.Values), len(h.Y.Categories))] {
		for column, value := range cells[:min(len(cells), len(h.X.Categories))] {
			corner := f.point(float64(column)-0.5, float64(row)+0.5)
			opposite := f.point(float64(column)+0.5, float64(row)-0.5)
			cell := paint.Rect{X: corner.X, Y: corner.Y, W: opposite.X - corner.X, H: opposite.Y - corner.Y}
			tooltip := h.X.Categories[column] + ", " + h.Y.Categories[row] + ": " + pen.Number(value)
			clickable(pen, tooltip, func() { drawCell(pen, cell, value, &key) },
				[2]string{"row", strconv.Itoa(row)}, [2]string{"column", strconv.Itoa(column)})
		}
	}
}

// drawKey draws the colour key along the bottom of the box, and returns the box above it.
func (h *HeatMap) drawKey(pen *paint.Pen, box paint.Rect, key scale) paint.Rect {
	const height, slices = 58, 48
	bar := paint.Rect{Y: box.Bottom() - 30, W: min(box.W, 300), H: 10}
	bar.X = box.Center().X - bar.W/2
	drawCentered(pen, h.Value.Label, bar.Center().Add(0, -15), box, pen.Muted)
	for i := range slices {
		// Each slice runs to the end of the bar, so no seam shows between them.
		pen.Rect(bar.Inset(bar.W*float64(i)/slices, 0, 0, 0), heat((float64(i)+0.5)/slices))
	}
	key.from, key.to = bar.X, bar.Right()
	key.drawAlong(pen, bar.Bottom()+12, box, "")
	return box.Inset(0, 0, 0, height)
}

func drawCell(pen *paint.Pen, cell paint.Rect, value float64, key *scale) {
	fill := pen.Grid
	if key.axis.shows(value) {
		fill = heat(key.at(value))
	}
	pen.Rect(cell, pen.Paper)
	gap := min(cell.W, cell.H, 20) / 25
	pen.Rect(cell.Inset(gap, gap, gap, gap), fill)
	if text := pen.Number(value); cell.H >= smallFont.Leading() && pen.TextWidth(text, smallFont)+4 <= cell.W {
		pen.Text(text, cell.Center(), paint.Middle, smallFont, fill.Lettering())
	}
}

// ramp darkens steadily from pale yellow to deep blue, so it reads in grey and to colour-blind eyes.
var ramp = [...]uint32{0xfbf6c8, 0xb4e0b0, 0x52b8bd, 0x2680b8, 0x27479a, 0x141b54}

// heat returns the colour for a share from 0 to 1.
func heat(share float64) paint.Color {
	position := share * float64(len(ramp)-1)
	stop := min(int(math.Floor(position)), len(ramp)-2)
	return paint.RGB(ramp[stop]).Mix(paint.RGB(ramp[stop+1]), position-float64(stop))
}
