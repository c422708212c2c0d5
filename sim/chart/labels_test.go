package chart

import (
	"math"
	"testing"

	"drfclab/sim/chart/paint"
)

func TestSpreadMovesLabelsAsLittleAsItCan(t *testing.T) {
	cases := []struct{ ends, want []float64 }{
		{[]float64{20, 50}, []float64{20, 50}},
		{[]float64{50, 50, 50}, []float64{40, 50, 60}},
		{[]float64{10, 48, 52}, []float64{10, 45, 55}},
		{[]float64{0, 0, 100, 100}, []float64{0, 10, 90, 100}},
	}
	for _, c := range cases {
		items := make([]label, len(c.ends))
		for i, y := range c.ends {
			items[i].end = paint.Point{Y: y}
		}
		spread(items, 10, 0, 100)
		for i, item := range items {
			if math.Abs(item.y-c.want[i]) > 1e-9 {
				t.Errorf("ends %v: label %d is at %v, want %v", c.ends, i, item.y, c.want[i])
			}
		}
	}
}
