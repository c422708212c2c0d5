package chart

import (
	"math"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// NewRegret charts every method's regret. A ghost, if not nil, is the same run without its events,
// and is drawn faintly. The chart keeps both overviews.
func NewRegret(run, ghost *view.Overview, measure Measure) *Live {
	l := newLive(run, measure.Title(), measure.caption())
	l.measure = measure
	for i := range run.Tracks {
		track := &run.Tracks[i]
		l.add(curve{label: track.Name, role: regretCurve, index: i, rounds: run.Rounds, values: measure.curve(track)})
	}
	if ghost != nil {
		for i := range ghost.Tracks {
			l.add(curve{role: ghostCurve, index: i, rounds: ghost.Rounds, values: measure.curve(&ghost.Tracks[i])})
		}
	}
	l.finish()
	switch {
	case ghost != nil:
		l.caption = "faint: without the what-if events"
	case -l.values.low > 0.1*l.values.high && measure != PersonalizedRegret:
		l.caption = "below 0: beats any one shared arm"
	}
	return l
}

// drawAdoptions marks each method's switches on its curve: a diamond in the new arm's colour, or a
// cross where that arm was not the best.
func (l *Live) drawAdoptions(pen *paint.Pen) {
	const radius = 4.5
	for i := range l.curves {
		c := &l.curves[i]
		if c.role != regretCurve {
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
