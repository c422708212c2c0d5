package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var dUCBKind = Kind{
	New: func(s *Setup, id int) agent.Agent { return &dUCB{learner: newLearner(s, id)} },
	Algorithm: learnerLines(
		"Otherwise pull the arm with the highest mean + sqrt(ξ·ln Σn / n).",
		"Multiply every count and sum by γ, and add the new pull. A count under 1 counts as unpulled.",
	),
	Index: true,
}

// dUCB is discounted UCB (Kocsis and Szepesvári, 2006; Garivier and Moulines, 2011).
type dUCB struct {
	learner
	total float64
}

func (a *dUCB) Step(n *agent.Node) { learnAlone(n, a) }

func (a *dUCB) Choose() int { return a.optimistic(reach(a.setup.Xi, a.total)) }

func (a *dUCB) Observe(pulled, reward int) {
	discount := a.setup.Discount
	a.total = float64(discount*a.total) + 1
	for arm := range a.arms {
		t := &a.arms[arm]
		pulls, wins := float64(discount*t.pulls), float64(discount*t.wins)
		if arm == pulled {
			pulls, wins = pulls+1, wins+float64(reward)
		}
		t.set(pulls, wins)
	}
}

func (a *dUCB) Inspect(_ *agent.Node, into *view.Inspection) {
	a.showUCB(a.setup.Xi, a.total, into)
	a.showPulls("Discounted pulls", &into.Inner)
	into.Inner.Threshold, into.Inner.ThresholdLabel = 1, "unpulled"
}
