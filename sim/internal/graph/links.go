package graph

import (
	"slices"

	"drfclab/sim/internal/rng"
	"drfclab/sim/scenario"
)

// Links is a graph in time: its edges come and go at random, and events cut them.
type Links struct {
	// Offline marks the agents that neither send nor receive.
	Offline []bool
	// Split is true while events leave some agents with no path to the others.
	Split bool

	graph     *Graph `clone:"share"`
	key       rng.Key
	threshold uint64 // an edge is up when the top half of its draw is below this
	cut       []bool // nil until the first cut
	usable    []Edge `clone:"share"` // the edges that no event has taken away; replaced, never edited
	up        []Edge
	upRound   int
}

// Links returns the graph's course under a key, before any event.
func (g *Graph) Links(key rng.Key) *Links {
	return &Links{
		Offline:   make([]bool, g.Agents),
		graph:     g,
		key:       key,
		threshold: uint64(g.P * (1 << 32)),
		usable:    g.Edges,
	}
}

// Up returns the edges that are up in a round. The list is valid until the next call.
func (l *Links) Up(round int) []Edge {
	if l.graph.P == 1 {
		return l.usable
	}
	if l.upRound == round {
		return l.up
	}
	// Every edge is written, and kept only if it is up: a branch here would be mispredicted half the time.
	up, count := slices.Grow(l.up[:0], len(l.usable))[:len(l.usable)], uint64(0)
	draws, threshold := l.key.Sub(round), l.threshold
	for _, e := range l.usable {
		up[count] = e
		count += (draws.At(e.key())>>32 - threshold) >> 63
	}
	l.up, l.upRound = up[:count], round
	return l.up
}

// Removed reports whether an event has taken away the graph's edge at an index.
func (l *Links) Removed(index int) bool {
	e := l.graph.Edges[index]
	return l.cut != nil && l.cut[index] || l.Offline[e.U] || l.Offline[e.V]
}

// Apply carries out an event, if it is one that concerns the network.
func (l *Links) Apply(event scenario.Event) {
	listed := make([]bool, l.graph.Agents)
	for _, agent := range event.Agents {
		listed[agent-1] = true
	}
	everyone := len(event.Agents) == 0
	switch event.Kind {
	case "cut":
		l.setCut(true, func(e Edge) bool { return listed[e.U] && listed[e.V] })
	case "partition":
		l.setCut(true, func(e Edge) bool { return listed[e.U] != listed[e.V] })
	case "heal":
		l.setCut(false, func(e Edge) bool { return everyone || listed[e.U] && listed[e.V] })
	case "offline", "online":
		for agent := range l.Offline {
			if everyone || listed[agent] {
				l.Offline[agent] = event.Kind == "offline"
			}
		}
	default:
		return
	}
	l.usable, l.upRound = nil, 0
	for index, e := range l.graph.Edges {
		if !l.Removed(index) {
			l.usable = append(l.usable, e)
		}
	}
	remaining := Graph{Agents: l.graph.Agents, Edges: l.usable}
	l.Split = len(remaining.ComponentSizes()) > 1
}

func (l *Links) setCut(cut bool, concerns func(Edge) bool) {
	if l.cut == nil {
		l.cut = make([]bool, len(l.graph.Edges))
	}
	for index, e := range l.graph.Edges {
		if concerns(e) {
			l.cut[index] = cut
		}
	}
}
