package method

import (
	"math"

	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/detect"
	"drfclab/sim/internal/detmath"
	"drfclab/sim/view"
)

var glrKLUCBKind = Kind{
	New: newGLRKLUCB,
	Algorithm: learnerLines(
		klIndexLine,
		"In a share α·sqrt(1 + restarts) of the rounds, pull the arms in turn instead.",
		"If splitting the arm's rewards in two gives a likelihood ratio over ln(n^1.5 / δ), forget every arm.",
	),
	Index: true,
}

// glrKLUCB is GLR-klUCB with global restarts (Besson, Kaufmann, Maillard and Seznec, 2022). It tries
// every split after every pull.
type glrKLUCB struct {
	klUCB
	alarms
	series   []detect.Series
	now      int
	cycle    int // the arms are pulled in turn once in this many rounds
	forced   bool
	logDelta float64
}

func newGLRKLUCB(s *Setup, id int) agent.Agent {
	a := &glrKLUCB{klUCB: klUCB{learner: newLearner(s, id)}, series: newSeries(s, 1), logDelta: detmath.Log(s.Delta)}
	a.setCycle()
	return a
}

func newSeries(s *Setup, least int) []detect.Series {
	series := make([]detect.Series, s.Arms)
	for arm := range series {
		series[arm] = detect.NewSeries(least)
	}
	return series
}

// setCycle explores more after each restart, which spares the method knowing how many changes come.
func (a *glrKLUCB) setCycle() {
	share := min(1, a.setup.Exploration*math.Sqrt(float64(1+a.count)))
	a.cycle = int(min(agent.Never, float64(a.setup.Arms)/share))
}

func (a *glrKLUCB) Step(n *agent.Node) { learnAlone(n, a) }

func (a *glrKLUCB) Choose() int {
	turn := a.now % a.cycle
	if a.forced = turn < len(a.arms); a.forced {
		return turn
	}
	return a.klUCB.Choose()
}

func (a *glrKLUCB) Observe(arm, reward int) {
	a.now++
	a.klUCB.Observe(arm, reward)
	a.series[arm].Add(1, float64(reward))
	limit := a.limit(arm)
	if ratio := a.series[arm].GLR(limit); ratio > limit {
		a.raise(a.now, arm, ratio, limit)
		a.restart()
	}
}

// limit returns ln(n^1.5 / δ), the threshold of the authors' experiments.
func (a *glrKLUCB) limit(arm int) float64 {
	return float64(1.5*logTime(a.arms[arm].pulls)) - a.logDelta
}

func (a *glrKLUCB) restart() {
	a.t = 0
	a.forget()
	for arm := range a.series {
		a.series[arm].Reset()
	}
	a.setCycle()
}

func (a *glrKLUCB) Inspect(n *agent.Node, into *view.Inspection) {
	a.showKL(into)
	a.explainRestarts(a.setup, n, a.forced, into)
	into.Inner.Title = "Likelihood ratio for a change, over its threshold"
	a.draw(a.setup, a.RangAt(n.Round), 1, func(arm int) float64 { return a.series[arm].GLR(0) / a.limit(arm) }, &into.Inner)
}
