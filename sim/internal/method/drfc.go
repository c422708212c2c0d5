package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var (
	drfcKind = Kind{New: newDRFC, Algorithm: scanLines("Play the candidate. Every M rounds, start a scan.")}
	// The oracle is DRFC on a network that delivers at once.
	oracleKind = Kind{New: newDRFC, Algorithm: drfcKind.Algorithm, Instant: true}
	// DRFC-Pers (section J) is DRFC within each cluster. Other clusters' agents only relay.
	persKind = Kind{
		New:       newDRFC,
		Algorithm: scanLines("Play the cluster's candidate. Every M rounds, start a scan with the cluster's agents alone."),
		Clustered: true,
	}
)

// drfc is the paper's Algorithm 1: a fresh scan every M rounds, whatever happens locally.
type drfc struct{ certifier }

func newDRFC(s *Setup, _ int) agent.Agent {
	return &drfc{newCertifier(s, s.blockArms()*s.BlockSize)}
}

func (a *drfc) Step(n *agent.Node) {
	for !a.busy(n) && a.checkDue(n) {
		a.begin(n, a.setup.Budget(), agent.Monitoring)
	}
}

func (a *drfc) Inspect(n *agent.Node, into *view.Inspection) { a.explain(n, 1, into) }
