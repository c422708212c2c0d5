package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var swUCBKind = Kind{
	New: func(s *Setup, id int) agent.Agent { return &swUCB{learner: newLearner(s, id)} },
	Algorithm: learnerLines(
		"Otherwise pull the arm with the highest mean + sqrt(ξ·ln min(t, W) / n).",
		"Forget the pull that is now more than W rounds old.",
	),
	Index: true,
}

// swUCB is sliding-window UCB (Garivier and Moulines, 2011).
type swUCB struct {
	learner
	ring   []uint16 // the window's pulls, each as twice its arm plus its reward
	oldest int
	reach  float64
}

func (a *swUCB) Step(n *agent.Node) { learnAlone(n, a) }

func (a *swUCB) Choose() int { return a.optimistic(a.reach) }

func (a *swUCB) Observe(arm, reward int) { a.slide(arm, reward) }

// slide adds a pull to the window, and returns the arm of the pull that left it, or -1.
func (a *swUCB) slide(arm, reward int) (left int) {
	a.arms[arm].add(reward)
	pull := uint16(2*arm + reward)
	if len(a.ring) < a.setup.Window {
		a.ring = append(a.ring, pull)
		a.reach = reach(a.setup.Xi, float64(len(a.ring)))
		return -1
	}
	pull, a.ring[a.oldest] = a.ring[a.oldest], pull
	if a.oldest++; a.oldest == len(a.ring) {
		a.oldest = 0
	}
	t := &a.arms[pull/2]
	t.set(t.pulls-1, t.wins-float64(pull%2))
	return int(pull / 2)
}

func (a *swUCB) Inspect(_ *agent.Node, into *view.Inspection) {
	a.showUCB(a.setup.Xi, float64(len(a.ring)), into)
	a.showPulls("Pulls in the window", &into.Inner)
}
