package gossip

import (
	"slices"

	"drfclab/sim/internal/graph"
	"drfclab/sim/internal/rng"
)

const (
	// MostFloodRounds is where a trial flood gives up.
	MostFloodRounds = 10_000
	trials          = 200
	// trialBudget bounds the words that the trials exchange, so that a large graph gets fewer.
	trialBudget = 20_000_000
)

// FloodTimes returns, in ascending order, the rounds that each of up to 200 trial floods took to
// bring every agent's record to all the agents that it can reach. The trials ignore the scenario's
// seed and events, so one graph always gives the same times.
func FloodTimes(g *graph.Graph) []int {
	reachable := 0
	for _, size := range g.ComponentSizes() {
		reachable += size * size
	}
	var times []int
	flood := new(Flood)
	for work := 0; len(times) < trials && work < trialBudget; {
		links := g.Links(rng.New(0, rng.Calibration).Sub(len(times)))
		flood.reset(&Key{}, 0, g.Agents, 0)
		for source := range g.Agents {
			flood.post(source)
		}
		round := 0
		for flood.held < reachable && round < MostFloodRounds && g.P > 0 {
			round++
			flood.exchange(round, links.Up(round))
		}
		times = append(times, round)
		work += round * (len(g.Edges) + g.Agents) * flood.words
		if g.P == 1 {
			break
		}
	}
	slices.Sort(times)
	return times
}

// MeasureFloodRounds returns a D_G that nearly every flood meets: the slowest of 200 trials, which
// is about the 99.5th percentile. Where fewer trials were affordable it adds a margin. When edges
// never fail, it is the graph's diameter.
func MeasureFloodRounds(g *graph.Graph) int {
	times := FloodTimes(g)
	fastest, slowest := times[0], times[len(times)-1]
	if len(times) < trials && g.P < 1 {
		slowest += 1 + max((slowest-fastest)/2, slowest/10)
	}
	return min(max(1, slowest), MostFloodRounds)
}
