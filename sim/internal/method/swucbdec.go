package method

import (
	"fmt"
	"math"

	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var swUCBDecKind = Kind{
	New: newSWUCBDec,
	Algorithm: []string{
		"If an arm has no pull in the agent's own window, pull it.",
		"Otherwise pull the arm with the highest equal-agent mean + sqrt(ξ·ln min(t, W) / (m·n)), for m sources.",
		"Every D_G rounds, take in the means that have arrived, and flood those of the own window.",
	},
	Index: true,
}

// swUCBDec is sliding-window UCB on the equal-agent average of the agents' windowed means.
//
// The others' means are up to 2·D_G rounds old. Their counts would be too, and every agent would go on
// exploring an arm for that long after it had been explored enough. All follow the same index, so the
// agent takes each source to have pulled an arm as often as it has itself.
type swUCBDec struct {
	own    swUCB
	pooled learner
	// posted is the agent's record in the flood under way, and others the sum of the other sources'
	// in the last one. A record has two numbers for each arm: the mean and 1, or zeros if it has none.
	posted, others []float64
	inbox          agent.Inbox
	heard          int
}

func newSWUCBDec(s *Setup, id int) agent.Agent {
	return &swUCBDec{
		own: swUCB{learner: newLearner(s, id)}, pooled: newLearner(s, id),
		posted: make([]float64, 2*s.Arms), others: make([]float64, 2*s.Arms), heard: 1,
	}
}

func (a *swUCBDec) Step(n *agent.Node) {
	s := a.own.setup
	if n.Round > s.FloodRounds {
		a.receive()
	}
	if n.Round > 0 {
		a.send(n)
	}
	n.Learn(a, n.Round+s.FloodRounds, view.PhaseIndex)
}

func (a *swUCBDec) receive() {
	a.heard = a.inbox.Heard()
	for i, sum := range a.inbox.Sum() {
		a.others[i] = sum - a.posted[i]
	}
	for arm := range a.pooled.arms {
		a.pool(arm)
	}
}

func (a *swUCBDec) send(n *agent.Node) {
	s := a.own.setup
	clear(a.posted)
	for arm, t := range a.own.arms {
		if t.pulls > 0 {
			a.posted[2*arm], a.posted[2*arm+1] = t.mean, 1
		}
	}
	a.inbox = n.Open(n.Round-s.FloodRounds+1, s.AllArms, len(a.posted))
	copy(n.Post(a.inbox), a.posted)
}

// pool joins an arm's own mean, which is always current, to those of the others.
func (a *swUCBDec) pool(arm int) {
	t, pooled := &a.own.arms[arm], &a.pooled.arms[arm]
	if *pooled = *t; t.pulls > 0 {
		sources := a.others[2*arm+1] + 1
		pooled.mean, pooled.width = (a.others[2*arm]+t.mean)/sources, math.Sqrt(1/(sources*t.pulls))
	}
}

func (a *swUCBDec) Choose() int { return a.pooled.optimistic(a.own.reach) }

func (a *swUCBDec) Observe(arm, reward int) {
	if left := a.own.slide(arm, reward); left >= 0 && left != arm {
		a.pool(left)
	}
	a.pool(arm)
}

func (a *swUCBDec) Inspect(n *agent.Node, into *view.Inspection) {
	s := a.own.setup
	a.pooled.showUCB(s.Xi, float64(len(a.own.ring)), into)
	into.Evidence.Title = "Equal-agent mean, up to the index"
	into.Reason += fmt.Sprintf(" It averages %d of %d sources.", a.heard, s.Agents)
	if n.Round > 0 && n.Round%s.FloodRounds == 0 {
		into.Line = lineAfterIndex
	}
	into.Inner.Title, into.Inner.Bars = "Its own means in the window", true
	for arm, t := range a.own.arms {
		row := view.Row{Label: s.ArmNames[arm], Arm: arm, State: view.RowEmpty}
		if t.pulls > 0 {
			row = s.armBar(arm, t.mean)
			row.Note = fmt.Sprintf("n = %.0f", t.pulls)
		}
		into.Inner.Rows = append(into.Inner.Rows, row)
	}
}
