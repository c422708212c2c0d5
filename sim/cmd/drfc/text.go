package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"drfclab/sim/study"
)

// absent stands for a figure that does not apply.
const absent = "-"

// describe lays out a study's results for reading in a terminal.
func describe(results *study.Results) string {
	s := results.Plan().Study()
	heading := fmt.Sprintf("%s: seed %d", printable(cmp.Or(s.Scenario.Name, "Scenario")), s.Scenario.Seed)
	if s.Seeds > 1 {
		heading = fmt.Sprintf("%s: mean ± 95%% interval over seeds %d to %d",
			printable(cmp.Or(s.Scenario.Name, "Scenario")), s.Scenario.Seed, s.Scenario.Seed+int64(s.Seeds-1))
	}
	if len(s.Vary) > 0 {
		return heading + "\n\n" + sweepTable(results) + comparisonTable(results)
	}
	report := results.Report(0)
	return fmt.Sprintf("%s\nAgents %d, arms %d, rounds %d, local changes %d, decision switches %d, flood rounds %d\n\n%s%s",
		heading, s.Scenario.Agents, s.Scenario.Arms, s.Scenario.Horizon, report.LocalChanges, report.DecisionSwitches,
		report.FloodRounds, metricTable(results), comparisonTable(results))
}

// metricTable has a row for each metric that applies to any method, and a column for each method.
func metricTable(results *study.Results) string {
	names := results.Plan().Scenario(0).MethodNames()
	rows := [][]string{append([]string{""}, names...)}
	for _, m := range study.Metrics() {
		row := []string{m.Label}
		for method := range names {
			row = append(row, figure(results.Summary(0, method, m), m))
		}
		if slices.ContainsFunc(row[1:], func(text string) bool { return text != absent }) {
			rows = append(rows, row)
		}
	}
	return align(rows, 1)
}

// sweepTable has a row for each cell and method, and a column for each of the main metrics.
func sweepTable(results *study.Results) string {
	main := slices.DeleteFunc(study.Metrics(), func(m study.Metric) bool {
		return !slices.Contains([]string{"regret", "decision_regret", "false_switch_rate", "adopt_rate", "delay", "block_reach"}, m.Name)
	})
	plan := results.Plan()
	header := keyHeader(plan)
	for _, m := range main {
		header = append(header, m.Label)
	}
	rows := [][]string{header}
	for cell := range plan.Cells() {
		for method := range plan.Scenario(cell).Methods {
			row := keys(plan, cell, method)
			for _, m := range main {
				row = append(row, figure(results.Summary(cell, method, m), m))
			}
			rows = append(rows, row)
		}
	}
	return align(rows, len(header)-len(main))
}

func comparisonTable(results *study.Results) string {
	plan, comparisons := results.Plan(), results.Comparisons()
	if len(comparisons) == 0 {
		return ""
	}
	rows := [][]string{append(keyHeader(plan), "Ratio of medians", "Median difference (95%)", "Mann-Whitney p", "Fisher p")}
	for _, c := range comparisons {
		ratio, fisher := absent, absent
		if c.Ratio != nil {
			ratio = number(*c.Ratio)
		}
		if c.FalseSwitch != nil {
			fisher = fmt.Sprintf("%.2g", c.FalseSwitch.Holm)
		}
		difference := fmt.Sprintf("%s (%s to %s)", number(c.Difference), number(c.Low), number(c.High))
		rows = append(rows, append(keys(plan, c.Cell, c.Method), ratio, difference, fmt.Sprintf("%.2g", c.Regret.Holm), fisher))
	}
	return fmt.Sprintf("\nDoes %s have less decision regret (Mann-Whitney) and fewer false switches (Fisher)?\n"+
		"One-sided p, with Holm's correction. A ratio above 1 is in its favour.\n\n%s",
		printable(referenceName(plan)), align(rows, len(plan.Study().Vary)+1))
}

// referenceName gives the reference's number where the grid varies its kind or name.
func referenceName(plan *study.Plan) string {
	number := max(plan.Study().Reference, 1)
	name := plan.Scenario(0).MethodNames()[number-1]
	for cell := range plan.Cells() {
		if plan.Scenario(cell).MethodNames()[number-1] != name {
			return fmt.Sprintf("method %d", number)
		}
	}
	return name
}

func keyHeader(plan *study.Plan) []string {
	var header []string
	for _, axis := range plan.Study().Vary {
		header = append(header, axis.Path)
	}
	return append(header, "Method")
}

func keys(plan *study.Plan, cell, method int) []string {
	return append(study.Axis{Values: plan.Values(cell)}.Labels(), plan.Scenario(cell).MethodNames()[method])
}

func figure(s study.Summary, m study.Metric) string {
	switch {
	case s.Runs == 0:
		return absent
	case m.Rate:
		return fmt.Sprintf("%.2f", s.Mean)
	case s.CI95 == 0:
		return number(s.Mean)
	}
	places := decimals(max(math.Abs(s.Mean), s.CI95))
	return fmt.Sprintf("%.*f ± %.*f", places, s.Mean, places, s.CI95)
}

// number writes at least three digits, and never rounds off a whole part.
func number(x float64) string {
	if whole := math.Round(x); math.Abs(x-whole) < 1e-9 {
		return strconv.FormatInt(int64(whole), 10)
	}
	return fmt.Sprintf("%.*f", decimals(math.Abs(x)), x)
}

func decimals(size float64) int {
	switch {
	case size >= 1000:
		return 0
	case size >= 10:
		return 1
	case size >= 1:
		return 2
	}
	return 3
}

// align lays out rows as columns. The first few are set to the left, and the rest, which hold
// numbers, to the right.
func align(rows [][]string, left int) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], uniseg.StringWidth(printable(text)))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, text := range row {
			text = printable(text)
			padding := strings.Repeat(" ", widths[i]-uniseg.StringWidth(text))
			if cells[i] = padding + text; i < left {
				cells[i] = text + padding
			}
		}
		out.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return out.String()
}

// printable keeps a name from a link from moving the terminal's cursor or changing its colours.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
