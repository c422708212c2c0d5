package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/scenario"
	"drfclab/sim/view"
)

var localResetKind = Kind{
	New:       newLocalReset,
	Algorithm: scanLines("Play the candidate. When told that any agent's means changed, start a scan afresh."),
}

// localReset is the reactive baseline at its best: it is told of every local change at once, with no
// false alarm, and scans at no other time.
type localReset struct{ certifier }

func newLocalReset(s *Setup, _ int) agent.Agent {
	return &localReset{newCertifier(s, s.blockArms()*s.BlockSize)}
}

func (a *localReset) Step(n *agent.Node) {
	if a.state == scanUnstarted && a.setup.Start == scenario.StartUnknown {
		a.begin(n, a.setup.Budget(), agent.Certifying)
	}
	if !a.busy(n) {
		n.Hold(agent.Never, view.PhaseExploit)
	}
}

func (a *localReset) Told(n *agent.Node, _ int) {
	a.begin(n, a.setup.Budget(), agent.Certifying)
	a.Step(n)
}

func (a *localReset) Inspect(n *agent.Node, into *view.Inspection) { a.explain(n, 1, into) }
