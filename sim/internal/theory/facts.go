// Package theory holds a scenario up to the paper's theorems: it evaluates their bounds, and says
// which of their assumptions fail and what would mend them. It simulates no method.
package theory

import (
	"math"
	"strings"

	"drfclab/sim/internal/gossip"
	"drfclab/sim/internal/graph"
	"drfclab/sim/scenario"
)

// facts is a scenario with what has been worked out about its world and its graph.
type facts struct {
	*scenario.Scenario
	network *survey
	graph   *graph.Graph
	// floodRounds is D_G, given or measured.
	floodRounds int
}

func gather(s *scenario.Scenario) *facts {
	f := &facts{Scenario: s, network: surveyNetwork(s)}
	f.buildGraph()
	return f
}

func (f *facts) buildGraph() {
	f.graph, f.floodRounds = graph.New(f.Scenario), f.Graph.FloodRounds
	if f.floodRounds == 0 {
		f.floodRounds = gossip.MeasureFloodRounds(f.graph)
	}
}

// with returns the facts after a fix, working out again only what the fix can change. It returns nil
// if the fix makes the scenario invalid, or takes it over the work budget.
func (f *facts) with(fix Fix) *facts {
	s, err := f.With(fix.Path, fix.Value)
	if err != nil || s.CheckWork(max(scenario.WorkBudget, f.Work())) != nil {
		return nil
	}
	changed := *f
	changed.Scenario = s
	switch section, _, _ := strings.Cut(fix.Path, "."); section {
	case "graph":
		changed.buildGraph()
	case "world", "horizon":
		changed.network = surveyNetwork(s)
	}
	return &changed
}

// chances returns each agent's chance of taking part in a block, leaving aside a skew, which cancels
// in their sum.
func (f *facts) chances() []float64 {
	p := &f.Participation
	if len(p.Propensities) > 0 {
		return p.Propensities
	}
	chances := make([]float64, f.Agents)
	for agent := range chances {
		chances[agent] = 1
		if p.Kind != "full" {
			chances[agent] = p.P
		}
	}
	return chances
}

// ceiling rounds up, to at most a number that no horizon reaches.
func ceiling(x float64) int {
	return int(min(math.Ceil(x), 1e9))
}
