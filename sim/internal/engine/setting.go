// Package engine runs one method through a scenario.
//
// A round is: events apply, each agent pulls, neighbours exchange what they knew at the end of the
// round before, and each agent decides. The engine gives the same result as doing that one round at
// a time, but takes in one stride all the rounds until a mean changes or an agent wakes.
package engine

import (
	"drfclab/sim/internal/gossip"
	"drfclab/sim/internal/graph"
	"drfclab/sim/internal/method"
	"drfclab/sim/internal/rng"
	"drfclab/sim/internal/world"
	"drfclab/sim/scenario"
)

// Setting is what all the methods of a scenario meet. It never changes.
type Setting struct {
	Scenario *scenario.Scenario
	World    *world.World
	Graph    *graph.Graph
	// FloodRounds is D_G, given or measured.
	FloodRounds int
	ArmNames    []string

	events []scenario.Event
}

// NewSetting builds the world and the graph of a valid scenario.
func NewSetting(s *scenario.Scenario) *Setting {
	setting := &Setting{
		Scenario: s, World: world.New(s), Graph: graph.New(s), FloodRounds: s.Graph.FloodRounds,
		ArmNames: make([]string, s.Arms), events: world.InOrder(s.Events),
	}
	if setting.FloodRounds == 0 {
		setting.FloodRounds = gossip.MeasureFloodRounds(setting.Graph)
	}
	for arm := range setting.ArmNames {
		setting.ArmNames[arm] = s.ArmName(arm)
	}
	return setting
}

// Setups returns what the agents of the method at an index know in advance: one Setup for the whole
// network, or one for each cluster if the method runs in clusters.
func (s *Setting) Setups(index int) []*method.Setup {
	spec := s.Scenario.Methods[index]
	kind := method.Lookup(spec.Kind)
	sizes := []int{s.World.Agents}
	if kind.Clustered {
		sizes = s.World.ClusterSizes
	}
	common := method.Setup{
		Method: spec, Arms: s.World.Arms, Horizon: s.World.Horizon, Clusters: len(sizes),
		FloodRounds: s.FloodRounds, ArmNames: s.ArmNames,
		Protocol: rng.New(s.Scenario.Seed, rng.Protocol), Private: rng.New(s.Scenario.Seed, rng.Private),
	}
	if kind.Instant {
		common.FloodRounds = 0
	}
	for arm := range common.Arms {
		common.AllArms = append(common.AllArms, arm)
	}
	setups := make([]*method.Setup, len(sizes))
	for cluster, size := range sizes {
		setup := common
		setup.Agents = size
		setups[cluster] = &setup
	}
	return setups
}

// Propensity returns the probability that an agent joins a block that starts in the cursor's piece.
func (s *Setting) Propensity(agent int, at *world.Cursor) float64 {
	p := &s.Scenario.Participation
	tilt := func(sign int) float64 { return p.P - float64(float64(sign)*p.Skew*min(p.P, 1-p.P)) }
	switch p.Kind {
	case "random":
		return p.P
	case "structured":
		return tilt(at.Sign(agent))
	case "persistent":
		if len(p.Propensities) > 0 {
			return p.Propensities[agent%len(p.Propensities)]
		}
		return tilt(s.World.Sign(agent))
	}
	return 1
}

func (s *Setting) sampleShare(agent int) float64 {
	shares := s.Scenario.Participation.SampleShares
	if len(shares) == 0 {
		return 1
	}
	return shares[agent%len(shares)]
}

// keepsCopies reports whether a method has deduplication turned off. A kind that pulls no blocks
// has no such switch.
func keepsCopies(spec *scenario.Method) bool { return spec.BlockSize > 0 && !spec.Dedup }
