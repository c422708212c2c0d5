package chart

import (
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
	if len(run.Network.Positions) == 1 {
		l.add(curve{label: "Lead", role: averageCurve, rounds: gaps.Rounds, values: gaps.Average})
		return l.finish()
	}
	l.add(curve{label: "Average", role: averageCurve, rounds: gaps.Rounds, values: gaps.Average})
	if len(gaps.Agents) == 0 {
		return l.finish()
	}
	chosen := max(slices.Index(gaps.Shown, agent), 0)
	l.add(curve{label: agentName(run, gaps.Shown[chosen]), role: agentCurve, rounds: gaps.Rounds, values: gaps.Agents[chosen]})

	// More points than this would only blur, and take longer than a frame to draw.
	const mostPoints = 12000
	room := max(mostPoints/max(len(gaps.Rounds), 1), 4)
	for _, values := range gaps.Agents {
		drawn := func(c curve) bool { return c.role != averageCurve && slices.Equal(c.values, values) }
		if len(l.curves) < room && !slices.ContainsFunc(l.curves, drawn) {
			l.add(curve{role: crowdCurve, rounds: gaps.Rounds, values: values})
		}
	}
	return l.finish()
}

func armName(run *view.Overview, arm int) string { return nameOf(run.ArmNames, arm, "arm ") }

func agentName(run *view.Overview, agent int) string { return nameOf(run.AgentNames, agent, "Agent ") }

func nameOf(names []string, index int, kind string) string {
	number := strconv.Itoa(index + 1)
	if index < 0 || index >= len(names) || names[index] == "" || names[index] == number {
		return kind + number
	}
	return names[index]
}

// drawLeads shades between the named agent's curve and zero, in the colour of the arm that it
// favours, so that each flip of its preference shows as a change of colour.
func (l *Live) drawLeads(pen *paint.Pen) {
	index := slices.IndexFunc(l.curves, func(c curve) bool { return c.role == agentCurve })
	if index < 0 {
		return
	}
	c, f := &l.curves[index], &l.field
	ahead, behind := pen.Arm(l.run.Gaps.Arm), pen.Rule
	if len(l.run.ArmNames) == 2 {
		behind = pen.Arm(1 - l.run.Gaps.Arm)
	}
	zero := f.y.at(0)
	left := f.x.at(float64(c.rounds[0]))
	for i, value := range c.values {
		if c.rounds[i] > l.round {
			break
		}
		end := l.round
		if i+1 < len(c.rounds) {
			end = min(end, c.rounds[i+1])
		}
		right, y := f.x.at(float64(end)), f.y.at(value)
		if right-left < 0.75 {
			continue
		}
		color := ahead
		if value < 0 {
			color = behind
		}
		pen.Rect(paint.Rect{X: left, Y: min(y, zero), W: right - left, H: max(y, zero) - min(y, zero)}, color.Fade(0.5))
		left = right
	}
}
