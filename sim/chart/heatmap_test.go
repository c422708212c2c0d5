package chart

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestHeatMapsNeverOverlapOrClip(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 100 {
		pick := func() string { return names[r.IntN(len(names))] }
		h := HeatMap{Title: pick(), X: Axis{Label: pick()}, Y: Axis{Label: pick()}, Value: Axis{Label: pick(), Log: r.IntN(3) == 0}}
		for range 1 + r.IntN(20) {
			h.X.Categories = append(h.X.Categories, pick())
		}
		for range 1 + r.IntN(20) {
			h.Y.Categories = append(h.Y.Categories, pick())
			var row []float64
			for range h.X.Categories {
				row = append(row, []float64{r.NormFloat64() * 1000, 1, math.NaN()}[r.IntN(3)])
			}
			h.Values = append(h.Values, row)
		}
		record(t, 320+r.Float64()*600, 320+r.Float64()*300, h.draw)
	}
}

func TestHeatMapPutsTheFirstRowAtTheBottom(t *testing.T) {
	h := HeatMap{
		X:      Axis{Categories: []string{"a", "b"}},
		Y:      Axis{Categories: []string{"c", "d"}},
		Values: [][]float64{{11, 23}, {37, 49}},
	}
	picture := record(t, 500, 400, h.draw)
	first, _ := picture.Find("11")
	last, _ := picture.Find("49")
	if first.Box.X >= last.Box.X || first.Box.Y <= last.Box.Y {
		t.Errorf("the first cell is at %v and the last at %v", first.Box, last.Box)
	}
	if !strings.Contains(h.SVG(Page{}), `data-row="1" data-column="0"><title>a, d: 37<`) {
		t.Error("the cell in row 1, column 0 cannot be identified")
	}
}
