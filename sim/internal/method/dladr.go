package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/detect"
	"drfclab/sim/internal/detmath"
)

var dlADRKind = Kind{
	New:       newDLADR,
	Algorithm: restartLines("If some arm's recent blocks, at any scale, differ from its older ones by more than the cut, raise an alarm and drop them all."),
}

// newDLADR returns ADR-bandit at the decision level (section I.1): ADWIN on each arm's equal-agent
// mean, with global restarts.
func newDLADR(s *Setup, _ int) agent.Agent {
	log := -detmath.Log(s.Delta)
	return newRestarter(s, s.MinWindow, changeTest{
		title: "Recent against older blocks, in cuts", threshold: s.Scale,
		statistic: func(series *detect.Series, floor float64) float64 { return series.ADWIN(log, floor) },
	})
}
