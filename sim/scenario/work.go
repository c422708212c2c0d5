package scenario

import (
	"math"
	"strconv"
)

// Work estimates the cost of running one seed, in steps of about one agent's pull in one round. It
// counts the pulls, the records that floods carry over edges, and the indices that per-round
// learners compute. It allocates nothing in proportion to the scenario.
func (s *Scenario) Work() float64 {
	work := s.setupWork()
	for i := range s.Methods {
		work += s.methodWork(&s.Methods[i])
	}
	return work
}

// CheckWork refuses a scenario whose Work is above budget, which is usually WorkBudget, or which
// would need too much memory. A budget above WorkBudget allows more memory in proportion. The error
// is an *Error.
func (s *Scenario) CheckWork(budget float64) error {
	if work := s.Work(); !(work <= budget) {
		return fail("", "The scenario is too much work: about %s steps, and the limit of the work budget is %s. "+
			"Use fewer rounds, agents, arms, links or methods, or raise the budget on the command line.", magnitude(work), magnitude(budget))
	}
	if need, limit := s.memory(), maxMemory*max(1, budget/WorkBudget); need > limit {
		return fail("", "The scenario would need about %.0f MB of memory, and the limit of the work budget is %.0f MB. "+
			"Use shorter windows or fewer agents, arms or methods, or raise the budget on the command line.", need/(1<<20), limit/(1<<20))
	}
	return nil
}

func magnitude(x float64) string {
	return strconv.FormatFloat(x, 'g', 2, 64)
}

// setupWork is that of building the world and the graph, and of measuring D_G.
func (s *Scenario) setupWork() float64 {
	const trialFloods = 100
	work := float64(s.Horizon) + s.links() + float64(len(s.World.Table)*s.Agents*s.Arms)
	if s.Graph.FloodRounds == 0 {
		work += trialFloods * s.floodWork()
	}
	return work
}

func (s *Scenario) methodWork(m *Method) float64 {
	agents, arms, rounds := float64(s.Agents), float64(s.Arms), float64(s.Horizon)
	pulls := agents * rounds
	if m.Takes("block_size") {
		blocks := s.blocks(m)
		return pulls + blocks*(s.floodWork()+agents*arms)
	}
	if m.Kind == "genie" {
		return pulls + float64(len(s.World.Switches)+len(s.Events)+len(s.World.Table)+1)*s.floodWork()
	}
	work := pulls * arms
	if m.Kind == "sw-ucb-dec" {
		work += rounds / s.floodRounds() * (s.floodWork() + agents*arms)
	}
	return work
}

// blocks is the most blocks that a method can flood.
func (s *Scenario) blocks(m *Method) float64 {
	size := m.BlockSize
	if m.ProbeSize > 0 {
		size = min(size, m.ProbeSize)
	}
	length := float64(2 * size) // A scan may be down to two arms.
	if m.Takes("probe_gap") {
		length = float64(s.Arms*size + m.ProbeGap)
	}
	if m.Gossip != "background" {
		length += s.floodRounds()
	}
	return math.Ceil(float64(s.Horizon) / length)
}

// floodWork is that of one flood, in which each link merges two sets of sources in each round.
func (s *Scenario) floodWork() float64 {
	words := math.Ceil(float64(s.Agents) / 64)
	return s.floodRounds() * (s.links() + float64(s.Agents)) * (1 + words/4)
}

// floodRounds is D_G, or a guess at it from the graph's diameter.
func (s *Scenario) floodRounds() float64 {
	g, agents := &s.Graph, float64(s.Agents)
	if g.FloodRounds > 0 {
		return float64(g.FloodRounds)
	}
	diameter := math.Log2(agents) + 1
	switch g.Kind {
	case "complete", "erdos-renyi":
		return min(maxFloodRounds, 1+diameter/max(agents*g.P, 1e-9))
	case "ring", "path", "broom", "edges":
		diameter = agents
	case "grid", "geometric":
		diameter = 2 * math.Sqrt(agents)
	}
	return min(maxFloodRounds, diameter/max(g.P, 1e-9))
}

// links estimates the number of edges in the base graph.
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

// memory estimates the bytes that a run holds at once.
func (s *Scenario) memory() float64 {
	agents, arms, rounds := float64(s.Agents), float64(s.Arms), float64(s.Horizon)
	bytes := 24*s.links() + 16*float64(len(s.World.Table))*agents*arms
	for i := range s.Methods {
		m := &s.Methods[i]
		bytes += 64*agents*arms + agents*agents/2
		window := float64(max(m.Window, m.MaxWindow))
		switch {
		case m.Takes("probe_gap"):
			bytes += 16 * agents * arms * min(window, s.blocks(m))
		case m.Kind == "glr-klucb":
			bytes += 4 * agents * rounds
		default:
			bytes += 4 * agents * min(window, rounds)
		}
	}
	return bytes
}
