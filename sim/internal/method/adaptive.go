package method

import (
	"fmt"
	"math"

	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var adaptiveKind = Kind{
	New: newAdaptive,
	Algorithm: scanLines("Play the candidate. Every M rounds, start a scan with the current rung's budget. " +
		"When one runs out, climb a rung for good."),
}

// adaptive is Gap-Adaptive DRFC (supplement B). It guesses the gap, gives each scan the budget that
// the guess calls for, and halves the guess whenever a scan runs out.
type adaptive struct {
	certifier
	top int // k_max = ceil(log₂(initial gap / floor))
}

func newAdaptive(s *Setup, _ int) agent.Agent {
	a := &adaptive{certifier: newCertifier(s, s.blockArms()*s.BlockSize)}
	for a.guess(a.top) > s.GapFloor {
		a.top++
	}
	return a
}

func (a *adaptive) level() int { return min(a.failures, a.top) }

func (a *adaptive) guess(level int) float64 { return math.Ldexp(a.setup.InitialGap, -level) }

func (a *adaptive) Step(n *agent.Node) {
	for !a.busy(n) && a.checkDue(n) {
		a.begin(n, a.setup.CalibratedBudget(a.guess(a.level())), agent.Monitoring)
	}
}

func (a *adaptive) Inspect(n *agent.Node, into *view.Inspection) {
	a.explain(n, 1, into)
	into.Inner.Title, into.Inner.Bars = "Ladder of scan budgets, in rounds", true
	// Each rung is four times the last, so rungs far above would flatten the ones in use.
	for level := range min(a.top, max(3, a.level()+1)) + 1 {
		budget := float64(a.setup.CalibratedBudget(a.guess(level)))
		row := view.Row{Label: fmt.Sprintf("gap %.3g", a.guess(level)), Arm: -1, Value: budget, Low: budget, High: budget}
		if level < a.level() {
			row.State, row.Note = view.RowOut, "ran out"
		} else if level == a.level() {
			row.State, row.Note = view.RowChosen, "in use"
		}
		into.Inner.Rows = append(into.Inner.Rows, row)
	}
}

func (a *adaptive) Report(best int, into map[string]float64) {
	a.certifier.Report(best, into)
	into["level"] = float64(a.level())
}
