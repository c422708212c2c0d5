package paper

import (
	"fmt"
	"slices"

	"drfclab/sim/scenario"
)

// grid is an experiment with its scenarios built.
type grid struct {
	*experiment
	name string
	// cells holds each cell's scenario, or one for each seed if the seeds differ in their settings.
	cells [][]*scenario.Scenario
	// lacksData says that the worlds are still to come from MovieLens, so nothing can run.
	lacksData bool
}

func newGrid(name string, e *experiment, o Options) (*grid, error) {
	start := "best"
	if o.UnknownStart {
		start = "unknown"
	}
	base, err := e.base(start)
	if err != nil {
		return nil, err
	}
	g := &grid{experiment: e, name: name}
	for cell := range e.labels() {
		s, err := apply(base, pick(e.Vary, cell))
		if err == nil && e.Replay != nil {
			replay := o.Replays[e.recipe(cell)]
			if g.lacksData = g.lacksData || replay == nil; replay != nil {
				s, err = withReplay(s, replay)
			}
		}
		if err != nil {
			return nil, err
		}
		parts, err := e.bySeed(s)
		if err != nil {
			return nil, err
		}
		g.cells = append(g.cells, parts)
	}
	return g, nil
}

func (e *experiment) bySeed(s *scenario.Scenario) ([]*scenario.Scenario, error) {
	if len(e.PerSeed) == 0 {
		return []*scenario.Scenario{s}, nil
	}
	parts := make([]*scenario.Scenario, e.Seeds)
	for i := range parts {
		part, err := apply(s, pick(e.PerSeed, i))
		if err != nil {
			return nil, err
		}
		part.Seed += int64(i)
		parts[i] = part
	}
	return parts, nil
}

func (g *grid) first() *scenario.Scenario { return g.cells[0][0] }

// methodsCalled finds methods by name, or else by kind, in the scenario's order. No names picks all.
func (g *grid) methodsCalled(names []string) ([]int, error) {
	methods := g.first().Methods
	return indicesOf(names, len(methods), func(name string) int {
		if i := slices.Index(g.first().MethodNames(), name); i >= 0 {
			return i
		}
		return slices.IndexFunc(methods, func(m scenario.Method) bool { return m.Kind == name })
	})
}

func (g *grid) cellsAt(values []any) ([]int, error) {
	labels := g.labels()
	return indicesOf(labelsOf(values), len(labels), func(label string) int { return slices.Index(labels, label) })
}

// indicesOf returns the places of names in ascending order, or all places if there are no names.
func indicesOf(names []string, count int, find func(string) int) ([]int, error) {
	var indices []int
	for _, name := range names {
		index := find(name)
		if index < 0 {
			return nil, fmt.Errorf("there is no method or cell called %q", name)
		}
		indices = append(indices, index)
	}
	for i := 0; len(names) == 0 && i < count; i++ {
		indices = append(indices, i)
	}
	slices.Sort(indices)
	return indices, nil
}

// position is a cell's label as a number, or its index if the labels are words.
func (g *grid) position(cell int) (x float64, numeric bool) {
	if len(g.At) > 0 {
		if x, ok := g.At[cell].(float64); ok {
			return x, true
		}
	}
	return float64(cell), false
}
