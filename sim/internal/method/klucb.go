package method

import (
	"fmt"

	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/confidence"
	"drfclab/sim/view"
)

const klIndexLine = "Otherwise pull the arm with the highest index: the largest q with n·kl(mean, q) ≤ ln t."

var klUCBKind = Kind{
	New:       func(s *Setup, id int) agent.Agent { return &klUCB{learner: newLearner(s, id)} },
	Algorithm: learnerLines(klIndexLine),
	Index:     true,
}

// klUCB is kl-UCB for Bernoulli rewards (Garivier and Cappé, 2011).
type klUCB struct {
	learner
	t    float64
	last int // the arm last chosen, which is likely to win again
}

func (a *klUCB) Step(n *agent.Node) { learnAlone(n, a) }

// Choose solves for the last arm's index, and for another's only if it could match that one.
func (a *klUCB) Choose() int {
	level := logTime(a.t)
	toBeat := a.arms[a.last].klIndex(level)
	for arm := range a.arms {
		switch t := &a.arms[arm]; {
		case arm == a.last:
			a.indices[arm] = toBeat
		case t.fallsShort(toBeat, level):
			a.indices[arm] = t.mean
		default:
			a.indices[arm] = t.klIndex(level)
		}
	}
	a.last = a.highest()
	return a.last
}

func (t *tally) klIndex(level float64) float64 {
	if t.mean == unpulled {
		return unpulled
	}
	return confidence.KLUpper(t.mean, level/t.pulls)
}

// fallsShort reports whether the arm's index is below q by more than rounding could explain.
func (t *tally) fallsShort(q, level float64) bool {
	return t.mean < q && (q >= 1 || t.pulls*confidence.KL(t.mean, q) > level+1e-4)
}

func (a *klUCB) Observe(arm, reward int) {
	a.t++
	a.arms[arm].add(reward)
}

func (a *klUCB) Inspect(_ *agent.Node, into *view.Inspection) {
	a.showKL(into)
	a.showPulls("Pulls so far", &into.Inner)
}

func (a *klUCB) showKL(into *view.Inspection) {
	level := logTime(a.t)
	if leader, pulled := a.showIndices(func(t *tally) float64 { return t.klIndex(level) }, into); pulled {
		t := &a.arms[leader]
		into.Reason = fmt.Sprintf("%s has the highest index: %.0f × kl(%.3f, q) ≤ ln %.0f holds up to q = %.3f.",
			a.setup.ArmNames[leader], t.pulls, t.mean, a.t, t.klIndex(level))
	}
}
