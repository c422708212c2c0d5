package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var ucbKind = Kind{
	New:       func(s *Setup, id int) agent.Agent { return &ucb{learner: newLearner(s, id)} },
	Algorithm: learnerLines("Otherwise pull the arm with the highest mean + sqrt(2·ln t / n)."),
	Index:     true,
}

// ucb is UCB1 (Auer, Cesa-Bianchi and Fischer, 2002).
type ucb struct {
	learner
	t float64
}

const ucbXi = 2

func (a *ucb) Step(n *agent.Node) { learnAlone(n, a) }

func (a *ucb) Choose() int { return a.optimistic(reach(ucbXi, a.t)) }

func (a *ucb) Observe(arm, reward int) {
	a.t++
	a.arms[arm].add(reward)
}

func (a *ucb) Inspect(_ *agent.Node, into *view.Inspection) {
	a.showUCB(ucbXi, a.t, into)
	a.showPulls("Pulls so far", &into.Inner)
}
