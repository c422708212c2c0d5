package chart

import (
	"math"
	"slices"
	"strconv"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// NewWorld charts the lead of the first best arm as each agent has it, against the network's
// average in bold. The given agent's curve is named and shaded. The chart keeps the overview.
func NewWorld(run *view.Overview, agent int) *Live {
	gaps := &run.Gaps
	rival := "the next best"
	if len(run.ArmNames) == 2 {
		rival = armName(run, 1-gaps.Arm)
	}
	l := newLive(run, "World", "lead of "+armName(run, gaps.Arm)+" over "+rival)
	l.addAverage()
	if len(gaps.Agents) > 0 {
		l.addAgents(agent)
	}
	l.narrow()
	return l.finish()
}

// narrow shows only part of the run at a time, if the whole would blur into a block.
func (l *Live) narrow() {
	const mostTurns, comfortable = 36, 12
	turns := 0
	for i := range l.curves {
		turns = max(turns, l.curves[i].turns())
	}
	if turns > mostTurns {
		l.span = min(2*int(math.Ceil(roundUp(float64(l.run.Horizon)*comfortable/float64(turns)/2))), l.run.Horizon)
	}
}

// addAgents adds the chosen agent, named unless it only repeats the average, and a crowd of the others.
func (l *Live) addAgents(agent int) {
	run, gaps := l.run, &l.run.Gaps
	chosen := max(slices.Index(gaps.Shown, agent), 0)
	named := curve{role: agentCurve, rounds: gaps.Rounds, values: gaps.Agents[chosen]}
	if !slices.EqualFunc(named.values, gaps.Average, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
		named.label = agentName(run, gaps.Shown[chosen])
	}
	l.add(named)

	// More points than this would only blur, and take longer than a frame to draw.
	const mostPoints = 12000
	room := max(mostPoints/max(len(gaps.Rounds), 1), 4)
	for _, values := range gaps.Agents {
		drawn := func(c curve) bool { return c.role <= agentCurve && slices.Equal(c.values, values) }
		if len(l.curves) < room && !slices.ContainsFunc(l.curves, drawn) {
			l.add(curve{role: crowdCurve, rounds: gaps.Rounds, values: values})
		}
	}
}

func armName(run *view.Overview, arm int) string {
	return view.Mention(nameOf(run.ArmNames, arm, "Arm "))
}

func agentName(run *view.Overview, agent int) string { return nameOf(run.AgentNames, agent, "Agent ") }

func nameOf(names []string, index int, kind string) string {
	number := strconv.Itoa(index + 1)
	if index < 0 || index >= len(names) || names[index] == "" || names[index] == number {
		return kind + number
	}
	return names[index]
}

func leadColor(pen *paint.Pen, arm int) paint.Color { return pen.Arm(arm).Fade(0.55) }

// drawLeads shades between the named agent's curve and zero, in the colour of the arm that it
// favours, so that each flip of its preference shows as a change of colour.
func (l *Live) drawLeads(pen *paint.Pen) {
	index := slices.IndexFunc(l.curves, func(c curve) bool { return c.role == agentCurve })
	if index < 0 {
		return
	}
	c, f := &l.curves[index], &l.field
	gaps := &l.run.Gaps
	zero := f.y.at(0)
	left := f.x.at(float64(c.rounds[0]))
	for i := c.first(l.start); i < len(c.rounds) && c.rounds[i] <= l.round; i++ {
		value, end := c.values[i], l.round
		if i+1 < len(c.rounds) {
			end = min(end, c.rounds[i+1])
		}
		right, y := f.x.at(float64(end)), f.y.at(value)
		if right-left < 0.75 {
			continue
		}
		favoured := gaps.Arm
		if value < 0 && i < len(gaps.Rivals) {
			favoured = gaps.Rivals[i]
		}
		pen.Rect(paint.Rect{X: left, Y: min(y, zero), W: right - left, H: max(y, zero) - min(y, zero)}, leadColor(pen, favoured))
		left = right
	}
}
