package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"drfclab/sim/chart"
	"drfclab/sim/internal/words"
	"drfclab/sim/scenario"
)

func caption(seeds int, spread string) string {
	switch {
	case seeds == 1:
		return "One seed"
	case spread == "":
		return fmt.Sprintf("Mean of %d seeds", seeds)
	}
	return fmt.Sprintf("Mean of %d seeds, with its 95%% %s", seeds, spread)
}

// sweepAxis places ascending numbers by their value, on a logarithmic scale if they grow by ratios.
// Any other values stand evenly, in their order.
func (p *Plan) sweepAxis(a Axis) (chart.Axis, []float64) {
	axis := chart.Axis{Label: p.Label(a.Path), Whole: true}
	var numbers, ranks []float64
	for i, text := range a.Labels() {
		ranks = append(ranks, float64(i))
		if number, ok := parseNumber(text); ok {
			numbers = append(numbers, number)
			axis.Whole = axis.Whole && number == math.Trunc(number)
		}
	}
	if len(numbers) < len(ranks) || !slices.IsSorted(numbers) {
		axis.Categories = a.Labels()
		return axis, ranks
	}
	first, middle, last := numbers[0], numbers[(len(numbers)-1)/2], numbers[len(numbers)-1]
	axis.Log = len(numbers) > 2 && first > 0 && last >= 16*first && middle < last/3
	return axis, numbers
}

// Label names a parameter in words, as in "Window (W) of DRFC-Seq". It returns the path itself for
// one that is not in the parameter table.
func (p *Plan) Label(path string) string {
	param, owner := p.param(path)
	if param.Symbol != "" {
		return param.Label + " (" + param.Symbol + ")" + owner
	}
	return param.Label + owner
}

// Caption is Describe in the paper's symbols, as in "p = 0.5, N = 12".
func (p *Plan) Caption(cell int) string { return strings.Join(p.captions(cell), ", ") }

func (p *Plan) captions(cell int) []string {
	var parts []string
	for i, value := range p.Values(cell) {
		parts = append(parts, p.symbols[i]+" = "+clip(label(value)))
	}
	return parts
}

// shortNames gives each varied parameter its symbol, or its path if that would be ambiguous.
func (p *Plan) shortNames() []string {
	var names, paths []string
	for _, axis := range p.study.Vary {
		param, owner := p.param(axis.Path)
		names, paths = append(names, cmp.Or(param.Symbol, words.LowerFirst(param.Label))+owner), append(paths, axis.Path)
	}
	if len(names) == maxAxes && names[0] == names[1] {
		return paths
	}
	return names
}

// param finds a path in the parameter table. If it is one method's among several, owner says whose.
func (p *Plan) param(path string) (param scenario.Param, owner string) {
	steps := strings.Split(path, ".")
	if len(steps) == 3 && steps[0] == "methods" {
		if number, err := strconv.Atoi(steps[1]); err == nil && number >= 1 && number <= p.methods() {
			steps = []string{steps[0], steps[2]}
			if p.methods() > 1 {
				owner = " of " + p.methodName(number-1)
			}
		}
	}
	for _, param := range scenario.Params() {
		if param.Path == strings.Join(steps, ".") {
			return param, owner
		}
	}
	return scenario.Param{Label: path}, ""
}

// methodName is the name that a method has in every cell, or else its number.
func (p *Plan) methodName(method int) string {
	for _, sc := range p.cells {
		if sc.Methods[method].Name != p.cells[0].Methods[method].Name {
			return fmt.Sprintf("Method %d", method+1)
		}
	}
	return p.cells[0].MethodNames()[method]
}

func (p *Plan) titleIn(cell int, title string) string {
	if len(p.study.Vary) == 0 {
		return title
	}
	return title + ", at " + p.Caption(cell)
}
