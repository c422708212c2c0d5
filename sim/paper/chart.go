package paper

import (
	"math"
	"slices"
	"strconv"

	"drfclab/sim/chart"
)

// Charts draws the table. A sweep gives the paper's numbers and then ours on the same axes, or ours
// alone if the paper has none. A single cell gives one chart of both, and a single number none.
func (t *Table) Charts() []*chart.Plot {
	methods, labels := t.distinct(func(r *Row) string { return r.Method }), t.distinct(func(r *Row) string { return r.At })
	if len(t.Rows) < 2 {
		return nil
	}
	y := t.valueAxis()
	if len(labels) == 1 {
		plot := &chart.Plot{Title: "The paper and this simulator", X: chart.Axis{Categories: methods}, Y: y}
		for style, side := range sides {
			series := chart.Series{Label: side.short, Style: style, Look: chart.Points}
			for i := range t.Rows {
				side.extend(&series, float64(i), &t.Rows[i])
			}
			plot.Series = appendDrawn(plot.Series, series)
		}
		return []*chart.Plot{plot}
	}

	x, positions := t.cellAxis(labels)
	var plots []*chart.Plot
	for _, side := range sides {
		plot := &chart.Plot{Title: side.title, X: x, Y: y}
		for style, method := range methods {
			series := chart.Series{Label: method, Style: style, Look: chart.JoinedPoints}
			if x.Categories != nil {
				series.Look = chart.Points
			}
			for i := range t.Rows {
				if row := &t.Rows[i]; row.Method == method {
					side.extend(&series, positions[slices.Index(labels, row.At)], row)
				}
			}
			plot.Series = appendDrawn(plot.Series, series)
		}
		if len(plot.Series) > 0 {
			plots = append(plots, plot)
		}
	}
	return plots
}

// side reads the paper's part of a row, or ours. A bar is the paper's standard deviation, or our
// 95% interval.
type side struct {
	title, short string
	read         func(*Row) (value, low, high float64)
}

var sides = []side{
	{"The paper's numbers", "Paper", func(r *Row) (value, low, high float64) {
		return orNaN(r.Paper), orNaN(r.Paper) - orNaN(r.PaperSD), orNaN(r.Paper) + orNaN(r.PaperSD)
	}},
	{"Ours, with 95% intervals", "Ours", func(r *Row) (value, low, high float64) {
		return orNaN(r.Measured), orNaN(r.Low), orNaN(r.High)
	}},
}

func (s side) extend(series *chart.Series, x float64, row *Row) {
	value, low, high := s.read(row)
	series.X, series.Y = append(series.X, x), append(series.Y, value)
	series.Low, series.High = append(series.Low, low), append(series.High, high)
}

func orNaN(x *float64) float64 {
	if x == nil {
		return math.NaN()
	}
	return *x
}

// appendDrawn leaves out a series that has no point.
func appendDrawn(all []chart.Series, series chart.Series) []chart.Series {
	if slices.ContainsFunc(series.Y, func(y float64) bool { return !math.IsNaN(y) }) {
		return append(all, series)
	}
	return all
}

func (t *Table) distinct(key func(*Row) string) []string {
	var keys []string
	for i := range t.Rows {
		if k := key(&t.Rows[i]); !slices.Contains(keys, k) {
			keys = append(keys, k)
		}
	}
	return keys
}

// valueAxis covers zero and both sides' values, so that the two charts can be compared by eye.
func (t *Table) valueAxis() chart.Axis {
	least, most := 0.0, 0.0
	if t.Share {
		most = 1
	}
	for i := range t.Rows {
		for _, side := range sides {
			value, low, high := side.read(&t.Rows[i])
			for _, y := range []float64{value, low, high} {
				if !math.IsNaN(y) {
					least, most = min(least, y), max(most, y)
				}
			}
		}
	}
	margin := 0.05 * (most - least)
	return chart.Axis{Label: t.Quantity, Min: least - margin, Max: most + margin}
}

// cellAxis places ascending numbers by their value, and any other labels evenly.
func (t *Table) cellAxis(labels []string) (chart.Axis, []float64) {
	var numbers, ranks []float64
	whole := true
	for i, label := range labels {
		ranks = append(ranks, float64(i))
		if x, err := strconv.ParseFloat(label, 64); err == nil {
			numbers, whole = append(numbers, x), whole && x == math.Trunc(x)
		}
	}
	if len(numbers) < len(labels) || !slices.IsSorted(numbers) {
		return chart.Axis{Label: t.Axis, Categories: labels}, ranks
	}
	first, last := numbers[0], numbers[len(numbers)-1]
	margin := 0.04 * (last - first)
	return chart.Axis{Label: t.Axis, Min: first - margin, Max: last + margin, Whole: whole}, numbers
}
