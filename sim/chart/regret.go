package chart

import (
	"math"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// NewRegret charts every method's regret, or its decision regret. A ghost, if not nil, is the same
// run without the user's events, and is drawn faintly. The chart keeps both overviews.
func NewRegret(run, ghost *view.Overview, decision bool) *Live {
	title, caption, kind := "Regret", "reward lost so far; lower is better", regretCurve
	values := func(t *view.Track) []float64 { return t.Regret }
	if decision {
		title, caption, kind = "Decision regret", "against each regime’s best arm", decisionCurve
		values = func(t *view.Track) []float64 { return t.DecisionRegret }
	}
	if ghost != nil {
		caption = "faint: the run without your changes"
	}
	l := newLive(run, title, caption)
	for i := range run.Tracks {
		track := &run.Tracks[i]
		l.add(curve{label: track.Name, role: kind, index: i, rounds: run.Rounds, values: values(track)})
	}
	if ghost != nil {
		for i := range ghost.Tracks {
			l.add(curve{role: ghostCurve, index: i, rounds: ghost.Rounds, values: values(&ghost.Tracks[i])})
		}
	}
	return l.finish()
}

// drawAdoptions marks each method's switches on its curve: a diamond in the new arm's colour, or a
// cross where that arm was not the best.
func (l *Live) drawAdoptions(pen *paint.Pen) {
	const radius = 4.5
	for i := range l.curves {
		c := &l.curves[i]
		if !c.regret() {
			continue
		}
		last := math.Inf(-1)
		for _, mark := range l.run.Tracks[c.index].Marks {
			if mark.Round > l.round {
				break
			}
			if mark.Kind != view.MarkSwitch && mark.Kind != view.MarkFalseSwitch {
				continue
			}
			at := l.field.point(float64(mark.Round), c.at(mark.Round))
			if at.X-last < 3*radius {
				continue
			}
			last = at.X
			if mark.Kind == view.MarkSwitch {
				pen.Adoption(c.index, mark.Arm, at, radius)
			} else {
				pen.Dot(paint.Circle, at, radius+1.5, pen.Paper)
				pen.Cross(at, radius-0.5, pen.Method(c.index).Color)
			}
		}
	}
}
