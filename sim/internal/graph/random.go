package graph

import (
	"math"
	"slices"

	"drfclab/sim/internal/rng"
)

// addSmallWorld builds a Watts–Strogatz graph: a ring with near neighbours joined, each edge then
// moved with probability Rewire. It draws again, a limited number of times, until it is connected.
func (g *Graph) addSmallWorld(draws *rng.Stream) {
	const attempts = 50
	for range attempts {
		g.Edges = g.Edges[:0]
		g.rewireRing(draws)
		if len(g.ComponentSizes()) == 1 {
			return
		}
	}
}

func (g *Graph) rewireRing(draws *rng.Stream) {
	n := g.Agents
	taken := make([]bool, n*n)
	slot := func(e Edge) *bool { return &taken[int(e.U)*n+int(e.V)] }
	var owners []int
	for step := 1; step <= min(g.spec.Neighbours, n/2); step++ {
		for i := range n {
			if e := join(i, (i+step)%n); !*slot(e) {
				*slot(e) = true
				g.Edges, owners = append(g.Edges, e), append(owners, i)
			}
		}
	}
	for index, owner := range owners {
		if draws.Float64() >= g.spec.Rewire {
			continue
		}
		const attempts = 20 // a nearly complete graph has no room to move the edge
		for range attempts {
			if e := join(owner, draws.IntN(n)); e.U != e.V && !*slot(e) {
				*slot(g.Edges[index]), *slot(e) = false, true
				g.Edges[index] = e
				break
			}
		}
	}
}

// addGeometric scatters the agents over the unit square, and joins those within range.
func (g *Graph) addGeometric(draws *rng.Stream) {
	g.points = make([][2]float64, g.Agents)
	for i := range g.points {
		g.points[i] = [2]float64{draws.Float64(), draws.Float64()}
	}
	reach := g.spec.Range
	if reach == 0 {
		reach = 1.2 * connectingRange(g.points)
	}
	for a := range g.points {
		for b := a + 1; b < g.Agents; b++ {
			if distance(g.points[a], g.points[b]) <= reach {
				g.add(a, b)
			}
		}
	}
}

func distance(a, b [2]float64) float64 {
	dx, dy := a[0]-b[0], a[1]-b[1]
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}

// connectingRange returns the longest edge of the points' minimum spanning tree (Prim's algorithm).
func connectingRange(points [][2]float64) float64 {
	outside, newest := slices.Clone(points[1:]), points[0]
	gaps := slices.Repeat([]float64{math.Inf(1)}, len(outside))
	longest := 0.0
	for len(outside) > 0 {
		nearest := 0
		for i, point := range outside {
			gaps[i] = min(gaps[i], distance(point, newest))
			if gaps[i] < gaps[nearest] {
				nearest = i
			}
		}
		newest, longest = outside[nearest], max(longest, gaps[nearest])
		outside, gaps = slices.Delete(outside, nearest, nearest+1), slices.Delete(gaps, nearest, nearest+1)
	}
	return longest
}

// addScaleFree builds a Barabási–Albert graph: each newcomer joins Attach earlier agents, chosen in
// proportion to their degrees.
func (g *Graph) addScaleFree(draws *rng.Stream) {
	chosenBy := make([]int, g.Agents)
	for newcomer := 1; newcomer < g.Agents; newcomer++ {
		if newcomer <= g.spec.Attach {
			for earlier := range newcomer {
				g.add(earlier, newcomer)
			}
			continue
		}
		for known := len(g.Edges); len(g.Edges) < known+g.spec.Attach; {
			end := draws.IntN(2 * known)
			target := int(g.Edges[end/2].U)
			if end%2 == 1 {
				target = int(g.Edges[end/2].V)
			}
			if chosenBy[target] != newcomer {
				chosenBy[target] = newcomer
				g.add(target, newcomer)
			}
		}
	}
}
