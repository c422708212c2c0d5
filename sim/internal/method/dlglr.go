package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/detect"
)

var dlGLRKind = Kind{
	New:       newDLGLR,
	Algorithm: restartLines("If splitting some arm's blocks in two gives a likelihood ratio over the threshold, raise an alarm and drop them all."),
}

// newDLGLR returns GLR-klUCB at the decision level (section I.1): the Bernoulli likelihood-ratio test
// on each arm's equal-agent mean, with a fixed threshold and global restarts.
func newDLGLR(s *Setup, _ int) agent.Agent {
	return newRestarter(s, 1, changeTest{title: "Likelihood ratio for a change", threshold: s.Threshold, statistic: (*detect.Series).GLR})
}
