package method

import (
	"fmt"
	"math"

	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/detmath"
	"drfclab/sim/internal/rng"
	"drfclab/sim/view"
)

// learner is what the index methods share: a tally for each arm, and the choice of the highest index.
type learner struct {
	setup   *Setup `clone:"share"`
	draws   rng.Stream
	arms    []tally
	indices []float64 // as they were at the last choice
}

// tally is what a learner remembers of one arm.
type tally struct {
	pulls, wins float64
	// mean is +Inf while the arm counts as unpulled, which makes it go first. width is 1/sqrt(pulls).
	mean, width float64
}

func newLearner(s *Setup, id int) learner {
	l := learner{setup: s, draws: s.Private.Sub(id).Stream(), arms: make([]tally, s.Arms), indices: make([]float64, s.Arms)}
	l.forget()
	return l
}

func (l *learner) forget() {
	for arm := range l.arms {
		l.arms[arm].set(0, 0)
	}
}

func (t *tally) set(pulls, wins float64) {
	t.pulls, t.wins, t.mean, t.width = pulls, wins, unpulled, 0
	if pulls >= 1 {
		t.mean, t.width = wins/pulls, math.Sqrt(1/pulls)
	}
}

var unpulled = math.Inf(1)

func (t *tally) add(reward int) { t.set(t.pulls+1, t.wins+float64(reward)) }

// index returns mean + reach/sqrt(n).
func (t *tally) index(reach float64) float64 { return t.mean + float64(reach*t.width) }

// reach returns sqrt(ξ·ln t), the part of a UCB index that all arms share.
func reach(xi, t float64) float64 { return math.Sqrt(xi * logTime(t)) }

// logTime returns ln t, or 0 before the first pull.
func logTime(t float64) float64 {
	if t <= 1 {
		return 0
	}
	return detmath.Log(t)
}

// optimistic returns the arm with the highest UCB index.
func (l *learner) optimistic(reach float64) int {
	indices := l.indices[:len(l.arms)]
	for arm := range l.arms {
		indices[arm] = l.arms[arm].index(reach)
	}
	return l.highest()
}

// highest returns the arm with the highest of the indices, and breaks a tie at random.
func (l *learner) highest() int {
	best, top, tied := 0, math.Inf(-1), 0
	for arm, index := range l.indices {
		if index > top {
			best, top, tied = arm, index, 1
		} else if index == top {
			tied++
		}
	}
	if tied == 1 {
		return best
	}
	for skip := l.draws.IntN(tied); skip > 0; {
		if best++; l.indices[best] == top {
			skip--
		}
	}
	return best
}

// learnerLines is the Algorithm of an index method.
func learnerLines(index string, after ...string) []string {
	return append([]string{"If an arm counts as unpulled, pull it.", index}, after...)
}

// The first lines that learnerLines gives.
const (
	lineUnpulled = iota
	lineIndex
	lineAfterIndex
)

// showIndices draws each arm from its mean up to its index, and returns the arm with the highest.
// It reports false, having given the reason itself, if that arm is unpulled.
func (l *learner) showIndices(index func(t *tally) float64, into *view.Inspection) (leader int, pulled bool) {
	into.Evidence.Title = "Each arm from its mean up to its index"
	top := math.Inf(-1)
	for arm := range l.arms {
		t, value := &l.arms[arm], unpulled
		row := view.Row{Label: l.setup.ArmNames[arm], Arm: arm, State: view.RowEmpty, Note: "unpulled"}
		if t.mean != unpulled {
			value = index(t)
			row = view.Row{Label: row.Label, Arm: arm, Value: t.mean, Low: t.mean, High: value}
		}
		if value > top {
			leader, top = arm, value
		}
		into.Evidence.Rows = append(into.Evidence.Rows, row)
	}
	if top == unpulled {
		into.Line, into.Reason = lineUnpulled, fmt.Sprintf("%s counts as unpulled, and such arms go first.", l.setup.ArmNames[leader])
		return leader, false
	}
	into.Line, into.Evidence.Rows[leader].State = lineIndex, view.RowChosen
	return leader, true
}

// showUCB explains the index mean + sqrt(ξ·ln t / n).
func (l *learner) showUCB(xi, t float64, into *view.Inspection) {
	reach := reach(xi, t)
	if leader, pulled := l.showIndices(func(arm *tally) float64 { return arm.index(reach) }, into); pulled {
		arm := &l.arms[leader]
		into.Reason = fmt.Sprintf("%s has the highest index: %.3f + sqrt(%g × ln %s / %s) = %.3f.",
			l.setup.ArmNames[leader], arm.mean, xi, countText(t), countText(1/(arm.width*arm.width)), arm.index(reach))
	}
}

// countText writes a count that discounting may have made fractional.
func countText(count float64) string {
	if math.Abs(count-math.Round(count)) < 0.05 {
		return fmt.Sprintf("%.0f", count)
	}
	return fmt.Sprintf("%.1f", count)
}

// showPulls draws a bar for each arm's pulls.
func (l *learner) showPulls(title string, into *view.Panel) {
	into.Title, into.Bars = title, true
	for arm := range l.arms {
		into.Rows = append(into.Rows, l.setup.armBar(arm, l.arms[arm].pulls))
	}
}

// armBar returns the bar of an arm's value.
func (s *Setup) armBar(arm int, value float64) view.Row {
	row := bar(s.ArmNames[arm], value)
	row.Arm = arm
	return row
}

func bar(label string, value float64) view.Row {
	return view.Row{Label: label, Arm: -1, Value: value, Low: value, High: value}
}

// learnAlone is the whole plan of an independent learner.
func learnAlone(n *agent.Node, l agent.Learner) { n.Learn(l, agent.Never, view.PhaseIndex) }
