package method

import (
	"fmt"

	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var genieKind = Kind{
	New: func(s *Setup, _ int) agent.Agent { return &genie{setup: s} },
	Algorithm: []string{
		"Play the candidate.",
		"Agent 1 is told each new best arm. It adopts it and floods a switch record.",
		"Adopt the arm of a switch record as soon as it arrives.",
	},
}

// genie is the device of the paper's communication lower bound. Finding the best arm costs it
// nothing, so all of its regret is the time that the news takes to cross the network.
type genie struct {
	setup *Setup `clone:"share"`
}

func (a *genie) Step(n *agent.Node) { n.Hold(agent.Never, view.PhaseExploit) }

func (a *genie) Told(n *agent.Node, best int) {
	if n.ID == 0 {
		n.Adopt(best, n.Round+1, true)
	}
}

func (a *genie) Inspect(n *agent.Node, into *view.Inspection) {
	name := a.setup.mention(n.Candidate)
	switch {
	case n.Switch.Epoch == 0:
		into.Reason = fmt.Sprintf("No switch record has reached it, so it plays %s.", name)
	case n.ID == 0:
		into.Line, into.Reason = 1, fmt.Sprintf("At round %d it was told that %s is best.", n.Switch.Since, name)
	default:
		into.Line, into.Reason = 2, fmt.Sprintf("The switch record of round %d has reached it, and names %s.", n.Switch.Since, name)
	}
}
