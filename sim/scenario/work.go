package scenario

import (
	"math"
	"strconv"
)

// Work estimates the cost of running one seed, in steps of about one agent's pull in one round. It
// counts the pulls, the changes of the world, the records that floods carry over edges and the
// indices that per-round learners compute, each at the most that the settings allow. It builds
// nothing, so it is quick for any scenario.
func (s *Scenario) Work() float64 {
	z := s.size()
	work := z.setupWork()
	for i := range s.Methods {
		work += z.methodWork(&s.Methods[i])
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
	if need, limit := s.size().memory(), maxMemory*max(1, budget/WorkBudget); need > limit {
		return fail("", "The scenario would need about %.0f MB of memory, and the limit of the work budget is %.0f MB. "+
			"Use shorter windows or fewer agents, arms or methods, or raise the budget on the command line.", need/(1<<20), limit/(1<<20))
	}
	return nil
}

func magnitude(x float64) string {
	return strconv.FormatFloat(x, 'g', 2, 64)
}

// setupWork is that of building the world and the graph, and of measuring D_G.
func (z *size) setupWork() float64 {
	const trials, trialBudget = 200, 4e7
	work := 40*z.links + z.agents*z.agents + z.means
	if z.scenario.Graph.FloodRounds == 0 {
		flood := z.floodRounds * z.exchange()
		work += flood + min(trials*flood, trialBudget)
	}
	return work
}

func (z *size) methodWork(m *Method) float64 {
	work := z.agents*z.rounds + z.pieces*(20+4*z.classes*z.arms+4*z.agents) + z.networkEvents*z.links
	switch {
	case m.Takes("block_size"):
		return work + z.blockWork(m)
	case m.Kind == "genie":
		return work + z.spreading(z.pieces)
	case m.Kind == "sw-ucb-dec":
		work += z.rounds*z.exchange() + z.rounds/z.floodRounds*z.agents*(150+z.arms*(8+z.agents))
	}
	return work + z.agents*z.rounds*(4+z.arms*indexCost(m.Kind))
}

// indexCost is the work of one arm's index in one round.
func indexCost(kind string) float64 {
	switch kind {
	case "thompson", "kl-ucb", "glr-klucb":
		return 20
	}
	return 1
}

// blockWork is that of pulling, flooding and scoring a method's blocks, and announcing its switches.
func (z *size) blockWork(m *Method) float64 {
	scoring := z.agents * (60 + 8*z.arms*z.windows(m))
	if z.scoresApart(m) {
		scoring += z.agents * z.agents * z.arms / 2
	}
	exchange := z.exchange()
	if !m.Dedup {
		exchange += (z.links + z.agents) * (z.arms + 4)
	}
	floods := z.blocks(m) * z.floodsPerBlock(m)
	work := z.blocks(m)*scoring + floods*(z.floodBytes()/32+z.floodRounds*exchange) + z.spreading(floods)
	work += z.agents * z.rounds * math.Log2(z.arms) // Each pull is drawn from an urn of the arms.
	if m.Kind == "local-reset" {
		work += z.pieces * scoring
	}
	if m.Takes("warmup") { // It watches every reward.
		work += 8 * z.agents * z.rounds
	}
	return work
}

// spreading is the work of carrying switch records, which go on until everyone has them.
func (z *size) spreading(switches float64) float64 {
	if z.maySplit {
		return z.rounds * (z.links + z.agents)
	}
	return min(z.rounds, switches*z.crossing) * (z.links + z.agents)
}

// exchange is the work of one round of one flood, in which each link merges two sets of sources.
func (z *size) exchange() float64 {
	return (z.links + z.agents) * (1 + math.Ceil(z.agents/64)/2)
}
