package playback

import (
	"fmt"
	"slices"

	"drfclab/sim/internal/engine"
	"drfclab/sim/view"
)

// census is what the agents of one method are doing, counted.
type census struct {
	names    []string
	agents   int
	phase    view.Phase // the commonest
	arm      int        // the commonest candidate
	holders  int        // the agents that hold arm
	onTarget int        // the agents that hold the arm that they ought to
	fewest   int        // the fewest sources that any agent has heard
}

func takeCensus(setting *engine.Setting, run *engine.Run, frame *view.MethodFrame) census {
	c := census{names: setting.ArmNames, agents: len(frame.Agents), fewest: frame.Flood.Sources}
	var phases [view.PhaseIndex + 1]int
	holders := make([]int, len(c.names))
	for id, a := range frame.Agents {
		phases[a.Phase]++
		holders[a.Candidate]++
		c.fewest = min(c.fewest, a.Heard)
		if a.Candidate == run.Target(run.Nodes[id].Cluster) {
			c.onTarget++
		}
	}
	c.phase = view.Phase(slices.Index(phases[:], slices.Max(phases[:])))
	c.holders = slices.Max(holders)
	c.arm = slices.Index(holders, c.holders)
	return c
}

func (c *census) name(arm int) string { return view.Mention(c.names[arm]) }

// narrate returns a few words, and a sentence, on what a method is doing.
func narrate(setting *engine.Setting, run *engine.Run, frame *view.MethodFrame) (headline, story string) {
	c := takeCensus(setting, run, frame)
	if at := slices.IndexFunc(frame.Packets, func(p view.Packet) bool { return p.Switch }); at >= 0 {
		name := c.name(frame.Packets[at].Arm)
		return "switching to " + name, fmt.Sprintf("A switch record is spreading, and tells every agent to play %s.", name)
	}
	switch c.phase {
	case view.PhaseProbe:
		return "probing", "The agents try every arm a few times, to check their candidate."
	case view.PhaseScan:
		return c.scanning(run)
	case view.PhaseFlood:
		return c.flooding(run, frame.Flood.Sources)
	case view.PhaseSync:
		name := c.name(c.arm)
		return "certified " + name, fmt.Sprintf("The agents certified %s, and wait while the switch record spreads.", name)
	case view.PhaseLost:
		if cause := obstacle(run); cause != "" {
			return "records lost", cause + ", so no block is scored. The setting “When records are missing” can change that."
		}
		return "records lost", "A block's records did not all arrive, so the agents wait to start again together."
	case view.PhaseIndex:
		if c.agents == 1 {
			return "pulling " + c.name(c.arm), fmt.Sprintf("In this round the agent chose %s.", c.name(c.arm))
		}
		return fmt.Sprintf("%d of %d on %s", c.holders, c.agents, c.name(c.arm)),
			fmt.Sprintf("Each agent pulls the arm with its highest index; %d of %d pulled the network's best.", c.onTarget, c.agents)
	default:
		return c.playing(run)
	}
}

// obstacle names the event that keeps records from reaching every agent, if there is one.
func obstacle(run *engine.Run) string {
	links := run.Network.Links
	switch first := slices.Index(links.Offline, true); {
	case first >= 0 && slices.Contains(links.Offline[first+1:], true):
		return "Some agents are offline"
	case first >= 0:
		return "An agent is offline"
	case links.Split && len(run.Network.Boards) == 1: // a cluster may lie whole on one side
		return "The network is split"
	}
	return ""
}

func (c *census) flooding(run *engine.Run, sources int) (headline, story string) {
	if cause := obstacle(run); cause != "" {
		return "flooding, cut off", cause + ", so no block can be complete: some records cannot reach everyone."
	}
	headline = fmt.Sprintf("flooding, %d of %d records", c.fewest, sources)
	switch c.fewest {
	case sources:
		return headline, fmt.Sprintf("Every agent has all %d records, and waits out the rounds allowed for flooding.", sources)
	case 0:
		return headline, "Records spread one hop a round; some agents have none yet."
	}
	return headline, fmt.Sprintf("Records spread one hop a round; every agent has at least %d of the %d.", c.fewest, sources)
}

func (c *census) scanning(run *engine.Run) (headline, story string) {
	if run.Insiders() && run.Ledger.LocalChanges > 0 {
		return "scanning again", "Local rewards changed, so the agents pay to compare the arms again."
	}
	return "scanning", "The agents compare the arms afresh, pulling each equally often."
}

func (c *census) playing(run *engine.Run) (headline, story string) {
	name := c.name(c.arm)
	switch {
	case len(run.Network.Boards) > 1:
		return "each cluster on its own arm", fmt.Sprintf("%d of %d agents play the best arm of their own cluster.", c.onTarget, c.agents)
	case c.holders < c.agents:
		return fmt.Sprintf("split, %d of %d on %s", c.holders, c.agents, name),
			fmt.Sprintf("The agents disagree: %d of %d play the network's best arm.", c.onTarget, c.agents)
	case c.onTarget == c.agents:
		return "playing " + name, fmt.Sprintf("Every agent plays %s, the network's best.", name)
	default:
		return "playing " + name + ", not the best", fmt.Sprintf("Every agent plays %s, but %s is best.", name, c.name(run.World.Best))
	}
}
