package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/detect"
	"drfclab/sim/view"
)

var cusumUCBKind = Kind{
	New: func(s *Setup, id int) agent.Agent {
		return &cusumUCB{learner: newLearner(s, id), watches: make([]armWatch, s.Arms)}
	},
	Algorithm: learnerLines(
		"Otherwise pull the arm with the highest mean + sqrt(ξ·ln Σn / n).",
		"In a share α of the rounds, pull a random arm instead.",
		"Add the reward to its arm's CUSUM, against the mean of the arm's first pulls. Over the threshold, forget that arm.",
	),
	Index: true,
}

// The lines of a learner that explores by force and restarts.
const (
	lineForced = lineAfterIndex + iota
	lineRestart
)

// cusumUCB is CUSUM-UCB (Liu, Lee and Shroff, 2018).
type cusumUCB struct {
	learner
	alarms
	watches []armWatch
	now     int
	total   float64 // the pulls that no restart has dropped
	forced  bool
}

type armWatch struct {
	detect.CUSUM
	reference float64
}

func (a *cusumUCB) Step(n *agent.Node) { learnAlone(n, a) }

func (a *cusumUCB) Choose() int {
	if a.forced = a.draws.Float64() < a.setup.Exploration; a.forced {
		return a.draws.IntN(len(a.arms))
	}
	return a.optimistic(reach(a.setup.Xi, a.total))
}

func (a *cusumUCB) Observe(arm, reward int) {
	s, t, watch := a.setup, &a.arms[arm], &a.watches[arm]
	a.now++
	a.total++
	if t.add(reward); t.pulls <= float64(s.Warmup) {
		watch.reference = t.mean
		return
	}
	if watch.Add(float64(reward)-watch.reference, s.Slack); watch.Exceeds(s.Threshold) {
		a.raise(a.now, arm, watch.Largest(), s.Threshold)
		a.total -= t.pulls
		t.set(0, 0)
		*watch = armWatch{}
	}
}

func (a *cusumUCB) Inspect(n *agent.Node, into *view.Inspection) {
	s := a.setup
	a.showUCB(s.Xi, a.total, into)
	a.explainRestarts(s, n, a.forced, into)
	into.Inner.Title = "Each arm's CUSUM"
	a.draw(s, a.RangAt(n.Round), s.Threshold, func(arm int) float64 { return a.watches[arm].Largest() }, &into.Inner)
	for arm, t := range a.arms {
		if row := &into.Inner.Rows[arm]; t.pulls <= float64(s.Warmup) && row.Note == "" {
			row.State, row.Note = view.RowEmpty, "warming up"
		}
	}
}

// explainRestarts adds forced pulls and alarms to a learner's reason and line.
func (a *alarms) explainRestarts(s *Setup, n *agent.Node, forced bool, into *view.Inspection) {
	if forced {
		into.Line, into.Reason = lineForced, "The pull of "+s.mention(n.Pulled)+" was forced. "+into.Reason
	}
	if a.RangAt(n.Round) {
		into.Line = lineRestart
	}
	into.Reason += " " + a.last(s)
}
