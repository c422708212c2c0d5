package method

import (
	"fmt"
	"math"

	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/variate"
	"drfclab/sim/view"
)

var thompsonKind = Kind{
	New:       newThompson,
	Algorithm: learnerLines("Otherwise draw from each arm's Beta(1 + wins, 1 + losses), and pull the arm with the highest draw."),
	Index:     true,
}

// thompson is Thompson sampling (1933) from a uniform prior.
type thompson struct {
	learner
	posteriors []variate.Beta
}

func newThompson(s *Setup, id int) agent.Agent {
	return &thompson{learner: newLearner(s, id), posteriors: make([]variate.Beta, s.Arms)}
}

func (a *thompson) Step(n *agent.Node) { learnAlone(n, a) }

func (a *thompson) Choose() int {
	for arm := range a.arms {
		if a.arms[arm].pulls == 0 {
			a.indices[arm] = unpulled
		} else {
			a.indices[arm] = a.posteriors[arm].Draw(&a.draws)
		}
	}
	return a.highest()
}

func (a *thompson) Observe(arm, reward int) {
	t := &a.arms[arm]
	t.add(reward)
	a.posteriors[arm] = variate.Beta{A: variate.NewGamma(1 + t.wins), B: variate.NewGamma(1 + t.pulls - t.wins)}
}

func (a *thompson) Inspect(n *agent.Node, into *view.Inspection) {
	into.Evidence.Title = "Posterior mean ± 2 standard deviations"
	into.Inner.Title, into.Inner.Bars = "This round's draws", true
	for arm, t := range a.arms {
		mean := (1 + t.wins) / (2 + t.pulls)
		spread := float64(2 * math.Sqrt(mean*(1-mean)/(3+t.pulls)))
		posterior := view.Row{Label: a.setup.ArmNames[arm], Arm: arm, Value: mean, Low: max(0, mean-spread), High: min(1, mean+spread)}
		drawn := a.setup.armBar(arm, a.indices[arm])
		if n.Round == 0 || a.indices[arm] == unpulled {
			drawn = view.Row{Label: drawn.Label, Arm: arm, State: view.RowEmpty, Note: "unpulled"}
		} else if arm == n.Pulled {
			posterior.State, drawn.State = view.RowChosen, view.RowChosen
		}
		into.Evidence.Rows, into.Inner.Rows = append(into.Evidence.Rows, posterior), append(into.Inner.Rows, drawn)
	}
	if n.Round <= len(a.arms) {
		into.Line, into.Reason = lineUnpulled, "It pulls each arm once before it draws."
		return
	}
	t := a.arms[n.Pulled]
	into.Line = lineIndex
	into.Reason = fmt.Sprintf("%s had the highest draw, %.3f. Its posterior is now Beta(%.0f, %.0f).",
		a.setup.ArmNames[n.Pulled], a.indices[n.Pulled], 1+t.wins, 1+t.pulls-t.wins)
}
