package chart

import (
	"math"
	"math/rand/v2"
	"testing"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

func TestPanelsNeverOverlapOrClip(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	pick := func() string { return append([]string{""}, names...)[r.IntN(len(names)+1)] }
	for range 500 {
		size := math.Pow10(r.IntN(8) - 3)
		panel := view.Panel{Title: pick(), Bars: r.IntN(2) == 0, Threshold: size * r.Float64(), ThresholdLabel: pick()}
		for range []int{0, 1, 2, 3, 5, 8, 16, 256}[r.IntN(8)] {
			value := size * r.NormFloat64()
			panel.Rows = append(panel.Rows, view.Row{
				Label: pick(), Note: pick(), Arm: r.IntN(9) - 1, State: view.RowState(r.IntN(4)),
				Value: value, Low: value - size, High: value + size,
			})
		}
		record(t, 130+r.Float64()*400, 80+r.Float64()*300, func(pen *paint.Pen, box paint.Rect) { new(Gauge).Draw(pen, box, &panel) })
	}
}

func TestAnIntervalClearsTheThresholdOnlyWhenItsNumbersDo(t *testing.T) {
	for low, clears := range map[float64]bool{0.02: true, -0.02: false} {
		panel := view.Panel{ThresholdLabel: "tie", Rows: []view.Row{{Arm: 1, Value: low + 0.1, Low: low, High: low + 0.2}}}
		picture := record(t, 300, 200, func(pen *paint.Pen, box paint.Rect) { new(Gauge).Draw(pen, box, &panel) })
		tie, _ := picture.Find("tie")
		bar := math.NaN()
		for _, shape := range picture.Shapes {
			if shape.Kind == "Rect" && shape.Color.A < 0xff {
				bar = shape.Box.X
			}
		}
		if math.IsNaN(bar) || bar > tie.Box.Center().X != clears {
			t.Errorf("an interval from %v starts at %v, and the threshold is at %v", low, bar, tie.Box.Center().X)
		}
	}
}

func TestNoLineStrikesAPanelsWords(t *testing.T) {
	row := view.Row{Label: "Arm 1", Note: "certified", Value: -0.11, Low: -0.3, High: 0.08}
	panel := view.Panel{Title: "Lead", ThresholdLabel: "tie", Rows: []view.Row{row, row, row}}
	for height := 80.0; height < 300; height += 3 {
		shapes := record(t, 240, height, func(pen *paint.Pen, box paint.Rect) { new(Gauge).Draw(pen, box, &panel) }).Shapes
		for _, text := range shapes {
			for _, line := range shapes {
				if text.Kind == "Text" && line.Kind == "Line" && text.Box.Overlaps(line.Box.Inset(-0.5, 0, -0.5, 0)) {
					t.Fatalf("at height %v, a line at %.0f strikes %q", height, line.Box, text.Text)
				}
			}
		}
	}
}

func TestARadiusIsSeenToShrink(t *testing.T) {
	var gauge Gauge
	width := func(radius float64) float64 {
		panel := view.Panel{Title: "Lead", ThresholdLabel: "tie", Rows: []view.Row{{Value: 0.01, Low: 0.01 - radius, High: 0.01 + radius}}}
		for _, shape := range record(t, 300, 200, func(pen *paint.Pen, box paint.Rect) { gauge.Draw(pen, box, &panel) }).Shapes {
			if shape.Kind == "Rect" && shape.Color.A < 0xff {
				return shape.Box.W
			}
		}
		return math.NaN()
	}
	if wide, narrow := width(0.9), width(0.3); !(math.Abs(wide/narrow-3) < 1e-6) {
		t.Errorf("a third of the radius takes a bar from %.1f to %.1f", wide, narrow)
	}
	if tiny := width(0.004); !(tiny > 20) {
		t.Errorf("a very small radius is left %.1f wide", tiny)
	}
}
