package scenario

import (
	"math"
	"slices"
)

// size is what the cost of a scenario depends on, estimated from its settings alone.
type size struct {
	scenario             *Scenario
	agents, arms, rounds float64
	// means counts the numbers in a table.
	means float64
	// pieces counts the stretches in which no mean changes, and classes the different rows of means.
	pieces, classes, clusters float64
	// links counts the edges of the base graph, and networkEvents the events that go through them.
	links, networkEvents float64
	// crossing is the time that a record takes to cross the network, and floodRounds is D_G.
	crossing, floodRounds float64
	// maySplit is true if some agents may be cut off from others for a long time.
	maySplit bool
}

func (s *Scenario) size() *size {
	z := &size{
		scenario: s, agents: float64(s.Agents), arms: float64(s.Arms), rounds: float64(s.Horizon),
		means:  float64(len(s.World.Table)) * float64(s.Agents*s.Arms),
		pieces: s.pieces(), clusters: 1, links: s.links(), crossing: s.crossing(),
	}
	if len(s.AgentClusters) > 0 {
		z.clusters = float64(slices.Max(s.AgentClusters))
	} else if s.World.Clusters != nil {
		z.clusters = float64(s.World.Clusters.Count)
	}
	if z.classes = min(z.agents, 3*z.clusters); z.means > 0 {
		z.classes = z.agents
	}
	for _, event := range s.Events {
		if event.Kind != "flip" && event.Kind != "switch" {
			z.networkEvents++
		}
	}
	z.maySplit = z.networkEvents > 0 || s.Graph.Kind == "edges" || s.Graph.Range > 0
	if z.floodRounds = float64(s.Graph.FloodRounds); z.floodRounds == 0 {
		z.floodRounds = min(z.crossing, maxFloodRounds)
	}
	return z
}

func (s *Scenario) pieces() float64 {
	w, rounds := &s.World, float64(s.Horizon)
	pieces := float64(1 + len(w.Switches) + len(w.Table) + len(s.Events))
	if w.Local != nil && w.Local.Every > 0 {
		pieces += rounds / float64(w.Local.Every)
	}
	if w.Clusters != nil && w.Clusters.Every > 0 {
		pieces += rounds / float64(w.Clusters.Every)
	}
	if w.Drift != nil {
		if w.Drift.Shape != "square" {
			return rounds
		}
		pieces += 2 * rounds / w.Drift.Period
		if w.Drift.NewPeriod > 0 {
			pieces += 2 * rounds / w.Drift.NewPeriod
		}
	}
	return min(pieces, rounds)
}

func (s *Scenario) links() float64 {
	g, agents := &s.Graph, float64(s.Agents)
	all := agents * (agents - 1) / 2
	switch g.Kind {
	case "complete", "erdos-renyi", "broom":
		return all
	case "edges":
		return float64(len(g.Edges))
	case "geometric":
		return min(all, max(all*math.Pi*g.Range*g.Range, 2*agents*math.Log(agents)))
	case "grid":
		return 2 * agents
	}
	return min(all, agents*float64(max(1+len(g.Chords), g.Neighbours, g.Attach)))
}

// crossing is a guess at the diameter, stretched by the time that links spend down.
func (s *Scenario) crossing() float64 {
	g, agents := &s.Graph, float64(s.Agents)
	up, hops := max(g.P, 1e-9), math.Log2(agents)+1
	switch g.Kind {
	case "complete", "erdos-renyi":
		return math.Ceil(1 + (1-up)*(1+hops/(agents*up)))
	case "ring":
		longest := float64(slices.Max(append([]int{1}, g.Chords...)) % s.Agents)
		stride := max(1, min(longest, agents-longest))
		hops += (agents/stride + stride) / 2
	case "path", "edges":
		hops = agents
	case "broom":
		hops += max(float64(g.Handle), agents/4)
	case "grid", "geometric":
		columns := max(1, float64(g.Columns))
		if hops = 2 * math.Sqrt(agents); g.Columns > 0 {
			hops = columns + agents/columns
		}
	case "small-world":
		hops += min(agents/2, hops/max(g.Rewire, 1e-9)/4) / float64(g.Neighbours)
	}
	return math.Ceil(hops / up)
}

// shortestBlock is in rounds. A scan may be down to two arms.
func (z *size) shortestBlock(m *Method) float64 {
	if m.Takes("probe_gap") {
		return z.arms * float64(m.BlockSize)
	}
	if m.ProbeSize > 0 {
		return min(2*float64(m.BlockSize), z.arms*float64(m.ProbeSize))
	}
	return 2 * float64(m.BlockSize)
}

// overlaps is true of a method that may pull a block while earlier ones flood.
func (z *size) overlaps(m *Method) bool {
	return m.Gossip == "background" || m.ProbeBlocks > 1
}

// blocks is the most blocks that a method can pull.
func (z *size) blocks(m *Method) float64 {
	length := z.shortestBlock(m) + float64(m.ProbeGap)
	// A measured D_G may be well under the guess, and the blocks closer together.
	if !z.overlaps(m) && m.Kind != "oracle" {
		length += max(float64(z.scenario.Graph.FloodRounds), z.floodRounds/3)
	}
	return math.Ceil(z.rounds / length)
}

// floodsPerBlock counts the groups of agents whose records flood apart: clusters, and agents that
// saw different evidence in a scan and so kept different arms.
func (z *size) floodsPerBlock(m *Method) float64 {
	groups := 1.0
	if m.Kind == "drfc-pers" {
		groups = z.clusters
	}
	if m.Takes("gossip") && z.scoresApart(m) {
		groups *= 2 * z.arms * z.arms
	}
	return min(groups, z.agents)
}

// windows counts the rungs of a ladder of windows, or is 1.
func (z *size) windows(m *Method) float64 {
	if m.MaxWindow == 0 {
		return 1
	}
	return 1 + math.Ceil(math.Log2(float64(m.MaxWindow)/float64(m.MinWindow)))
}

// scoresApart is true if agents may hold different records of a block, and each add up its own.
func (z *size) scoresApart(m *Method) bool {
	return !m.Dedup || (m.Estimator != "complete" && (z.maySplit || z.scenario.Graph.FloodRounds > 0))
}
