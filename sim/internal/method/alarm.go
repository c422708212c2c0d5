package method

import (
	"fmt"

	"drfclab/sim/view"
)

// alarms counts a detector's alarms, and remembers the last for the inspector.
type alarms struct {
	count, round, arm    int
	statistic, threshold float64
}

func (a *alarms) raise(round, arm int, statistic, threshold float64) {
	*a = alarms{count: a.count + 1, round: round, arm: arm, statistic: statistic, threshold: threshold}
}

// RangAt reports whether the last alarm was in a round.
func (a *alarms) RangAt(round int) bool { return a.count > 0 && a.round == round }

// last describes the last alarm.
func (a *alarms) last(s *Setup) string {
	if a.count == 0 {
		return "No alarm so far."
	}
	return fmt.Sprintf("The last alarm was for %s at round %d: %.2f > %.2f.", s.mention(a.arm), a.round, a.statistic, a.threshold)
}

// draw shows each arm's statistic against the threshold. An alarm clears the statistic, so while the
// alarm is fresh its arm shows the value that raised it.
func (a *alarms) draw(s *Setup, fresh bool, threshold float64, statistic func(arm int) float64, into *view.Panel) {
	into.Bars, into.Threshold, into.ThresholdLabel = true, threshold, "alarm"
	for arm := range s.Arms {
		row := s.armBar(arm, statistic(arm))
		if fresh && arm == a.arm {
			row = s.armBar(arm, a.statistic*threshold/a.threshold)
			row.State, row.Note = view.RowChosen, "alarm"
		}
		into.Rows = append(into.Rows, row)
	}
}

// Report implements agent.Reporter.
func (a *alarms) Report(_ int, into map[string]float64) { into["alarms"] = float64(a.count) }
