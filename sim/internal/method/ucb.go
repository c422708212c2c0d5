package method

import (
	"math"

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
	t    float64
	lead lead
}

// lead spares most rounds the logarithm. An index only grows with t, so while the arm last chosen
// is the only one pulled, it is sure to win again if its index at an earlier t is above every other
// arm's at a later one.
type lead struct {
	arm   int
	until float64 // the t from which it no longer holds
	reach float64 // at the earlier t
	rival float64 // the highest other index at until
}

const (
	ucbXi      = 2
	leadRounds = 32
)

func (a *ucb) Step(n *agent.Node) { learnAlone(n, a) }

func (a *ucb) Choose() int {
	if l := &a.lead; a.t < l.until && a.arms[l.arm].index(l.reach) > l.rival {
		return l.arm
	}
	now := reach(ucbXi, a.t)
	best := a.optimistic(now)
	if best == a.lead.arm {
		a.renewLead(now)
	} else {
		a.lead = lead{arm: best}
	}
	return best
}

func (a *ucb) renewLead(now float64) {
	l := &a.lead
	l.until, l.reach, l.rival = a.t+leadRounds, now, math.Inf(-1)
	later := reach(ucbXi, l.until)
	for arm := range a.arms {
		if index := a.arms[arm].index(later); arm != l.arm && index > l.rival {
			l.rival = index
		}
	}
}

func (a *ucb) Observe(arm, reward int) {
	if arm != a.lead.arm {
		a.lead.until = 0
	}
	a.t++
	a.arms[arm].add(reward)
}

func (a *ucb) Inspect(_ *agent.Node, into *view.Inspection) {
	a.showUCB(ucbXi, a.t, into)
	a.showPulls("Pulls so far", &into.Inner)
}
