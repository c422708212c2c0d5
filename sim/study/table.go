package study

import (
	"iter"
	"math"
	"slices"
)

// Table is a tidy table: a column for each variable and a row for each observation. Every table
// starts with the varied parameters and the method, and ends with the study's link.
type Table struct {
	columns []string
	// rows yields strings, booleans, numbers, JSON values and nils, without the link.
	rows iter.Seq[[]any]
	link string
}

// Table returns one of the tables of the runs done:
//
//   - "summary" has a row for each cell and method, with each metric's mean, SD and interval;
//   - "seeds" has a row for each cell, method and seed;
//   - "curves" has a row for each cell, method and sampled round;
//   - "comparisons" has a row for each Comparison.
func (r *Results) Table(name string) (*Table, error) {
	var columns []string
	var rows rowsOf
	switch name {
	case "summary":
		columns, rows = summaryColumns(), r.summaryRows
	case "seeds":
		columns, rows = seedColumns(), r.seedRows
	case "curves":
		columns = slices.Concat([]string{"round", "seeds"}, spreadColumns("regret"), spreadColumns("decision_regret"))
		rows = r.curveRows
	case "comparisons":
		columns, rows = comparisonColumns, r.comparisonRows()
	default:
		return nil, invalid("table", "there is none called %q. The tables are summary, seeds, curves and comparisons.", clip(name))
	}

	var paths []string
	for _, axis := range r.plan.study.Vary {
		paths = append(paths, axis.Path)
	}
	columns = slices.Concat(paths, []string{"method", "kind"}, columns, []string{"link"})
	return &Table{columns: columns, rows: r.everyRow(rows), link: r.plan.study.Link()}, nil
}

// rowsOf gives one method's rows in one cell to yield, until that returns false.
type rowsOf func(cell, method int, yield func(...any) bool)

func (r *Results) everyRow(rows rowsOf) iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		wanted := true
		for cell, sc := range r.plan.cells {
			if len(r.tallies[cell].runs) == 0 {
				continue
			}
			for method, name := range sc.MethodNames() {
				keys := append(r.plan.Values(cell), name, sc.Methods[method].Kind)
				rows(cell, method, func(values ...any) bool {
					wanted = yield(slices.Concat(keys, values))
					return wanted
				})
				if !wanted {
					return
				}
			}
		}
	}
}

func spreadColumns(name string) []string { return []string{name, name + "_sd", name + "_ci95"} }

func summaryColumns() []string {
	columns := []string{"seeds"}
	for _, m := range metrics {
		if m.Rate {
			columns = append(columns, m.Name, m.Name+"_low", m.Name+"_high")
		} else {
			columns = append(columns, spreadColumns(m.Name)...)
		}
	}
	return append(columns, "local_changes", "decision_switches", "flood_rounds", "digest")
}

func (r *Results) summaryRows(cell, method int, yield func(...any) bool) {
	runs := r.tallies[cell].runs
	row := []any{len(runs)}
	for _, m := range metrics {
		switch s := r.Summary(cell, method, m); {
		case s.Runs == 0:
			row = append(row, nil, nil, nil)
		case m.Rate:
			row = append(row, s.Mean, s.Low, s.High)
		default:
			row = append(row, s.Mean, s.SD, s.CI95)
		}
	}
	yield(append(row, runs[0].localChanges, runs[0].decisionSwitches, runs[0].floodRounds, r.digest(cell, method))...)
}

func seedColumns() []string {
	columns := []string{"seed"}
	for _, m := range metrics {
		columns = append(columns, m.Name)
	}
	return append(columns, "local_changes", "decision_switches", "flood_rounds", "digest")
}

func (r *Results) seedRows(cell, method int, yield func(...any) bool) {
	for _, run := range r.tallies[cell].runs {
		row := []any{r.plan.seed(run.index)}
		for _, m := range metrics {
			if value := m.of(&run.methods[method]); math.IsNaN(value) {
				row = append(row, nil)
			} else {
				row = append(row, value)
			}
		}
		if !yield(append(row, run.localChanges, run.decisionSwitches, run.floodRounds, hex(run.methods[method].digest))...) {
			return
		}
	}
}

func (r *Results) curveRows(cell, method int, yield func(...any) bool) {
	rounds, regret := r.Curve(cell, method, false)
	_, decision := r.Curve(cell, method, true)
	for i, round := range rounds {
		a, b := regret[i], decision[i]
		if !yield(round, a.Runs, a.Mean, a.SD, a.CI95, b.Mean, b.SD, b.CI95) {
			return
		}
	}
}

var comparisonColumns = []string{
	"reference", "seeds", "regret_ratio", "median_difference", "median_difference_low", "median_difference_high",
	"mann_whitney_p", "mann_whitney_holm_p", "reference_false_switch_rate", "false_switch_rate", "fisher_p", "fisher_holm_p",
}

func (r *Results) comparisonRows() rowsOf {
	byPlace := map[[2]int]Comparison{}
	for _, c := range r.Comparisons() {
		byPlace[[2]int{c.Cell, c.Method}] = c
	}
	return func(cell, method int, yield func(...any) bool) {
		c, found := byPlace[[2]int{cell, method}]
		if !found {
			return
		}
		reference := r.plan.reference()
		var ratio any
		if c.Ratio != nil {
			ratio = *c.Ratio
		}
		falseSwitch := make([]any, 4)
		if test := c.FalseSwitch; test != nil {
			rate := metrics[colFalseSwitchRate]
			falseSwitch = []any{r.Summary(cell, reference, rate).Mean, r.Summary(cell, method, rate).Mean, test.P, test.Holm}
		}
		row := []any{r.plan.cells[cell].MethodNames()[reference], len(r.tallies[cell].runs), ratio, c.Difference, c.Low, c.High, c.Regret.P, c.Regret.Holm}
		yield(append(row, falseSwitch...)...)
	}
}
