package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"drfclab/sim"
)

// curveSamples is the number of intervals in a study's regret curves.
const curveSamples = 120

// tally holds any set of runs of one cell. Merging tallies gives the same bits in any order.
type tally struct {
	// runs is in order of seed.
	runs []run
	// rounds lists where the curves are sampled. For each method in turn, curves holds the points of
	// its regret and then those of its decision regret.
	rounds []int
	curves []moments
}

// run is what remains of one seed's outcome.
type run struct {
	// index counts the seeds from 0.
	index                                       int
	localChanges, decisionSwitches, floodRounds int
	methods                                     []row
}

// add includes one run, whose index must be new.
func (t *tally) add(index int, o *sim.Outcome, scale float64) {
	r := run{index, o.LocalChanges, o.DecisionSwitches, o.FloodRounds, make([]row, len(o.Methods))}
	if t.curves == nil {
		t.rounds, t.curves = slices.Clone(o.Rounds), make([]moments, 2*len(o.Methods)*len(o.Rounds))
	}
	for m := range o.Methods {
		r.methods[m] = newRow(&o.Methods[m])
		regret, decision := t.curve(m, false), t.curve(m, true)
		for i := range t.rounds {
			regret[i] = regret[i].plus(momentsOf(o.Methods[m].Curve[i], scale))
			decision[i] = decision[i].plus(momentsOf(o.Methods[m].DecisionCurve[i], scale))
		}
	}
	at, _ := t.find(index)
	t.runs = slices.Insert(t.runs, at, r)
}

func (t *tally) curve(method int, decision bool) []moments {
	position := 2 * method
	if decision {
		position++
	}
	return t.curves[position*len(t.rounds):][:len(t.rounds)]
}

func (t *tally) find(index int) (int, bool) {
	return slices.BinarySearchFunc(t.runs, index, func(r run, index int) int { return cmp.Compare(r.index, index) })
}

// merge includes the runs of another tally, which has some, or changes nothing and says why.
func (t *tally) merge(other *tally) error {
	if len(t.runs) == 0 {
		*t = *other
		return nil
	}
	if !slices.Equal(t.rounds, other.rounds) {
		return errors.New("its curves are sampled at other rounds")
	}
	for _, r := range other.runs {
		if _, found := t.find(r.index); found {
			return fmt.Errorf("it repeats run %d of its cell", r.index+1)
		}
	}
	for i := range t.curves {
		t.curves[i] = t.curves[i].plus(other.curves[i])
	}
	unsorted, _ := t.find(other.runs[0].index)
	t.runs = append(t.runs, other.runs...)
	slices.SortFunc(t.runs[unsorted:], func(a, b run) int { return cmp.Compare(a.index, b.index) })
	return nil
}
