package theory

import (
	"slices"
	"sort"

	"drfclab/sim/internal/gossip"
	"drfclab/sim/internal/graph"
)

// seldom is the share of blocks below which their arriving whole counts as a problem.
const seldom = 0.9

func checkTie(f *facts) *finding {
	if f.network.tiedAt == 0 {
		return nil
	}
	return found("tie", []Fix{{"world.gap", 0.1}},
		"Two arms tie for best from round %d, and the paper assumes a single best arm. "+
			"The earlier best arm keeps the title, or else the lowest, and no evidence can certify it.", f.network.tiedAt)
}

func (f *facts) needsNetwork() bool {
	for index := range f.Methods {
		if f.subject(index).floods() {
			return f.Agents > 1
		}
	}
	return false
}

func checkConnected(f *facts) *finding {
	const code, effect = "disconnected", "no block can gather every agent's record."
	if !f.needsNetwork() {
		return nil
	}
	if f.Graph.P == 0 {
		return found(code, []Fix{{"graph.p", 0.5}}, "No link is ever up, so %s", effect)
	}
	if parts := len(f.graph.ComponentSizes()); parts > 1 {
		fixes := []Fix{{"graph.range", nil}, {"graph.neighbours", f.Graph.Neighbours + 1}, {"graph.kind", "ring"}}
		return found(code, fixes, "The network falls into %d separate parts, so %s", parts, effect)
	}
	return nil
}

// checkFlooding tests the flooding assumption on trial floods.
func checkFlooding(f *facts) *finding {
	const code = "flooding-incomplete"
	if !f.needsNetwork() || checkConnected(f) != nil {
		return nil
	}
	denser := []Fix{{"graph.p", max(0.5, f.Graph.P)}}
	if f.Graph.FloodRounds == 0 {
		if f.floodRounds < min(f.Horizon, gossip.MostFloodRounds) || f.floodRounds == 1 {
			return nil
		}
		return found(code, append(denser, Fix{"horizon", roundUp(10 * f.floodRounds)}),
			"The network is too sparse: a flood takes %d rounds or more, so hardly a block is ever scored.", f.floodRounds)
	}
	times := gossip.FloodTimes(f.graph)
	reach := float64(sort.SearchInts(times, min(f.floodRounds+1, gossip.MostFloodRounds))) / float64(len(times))
	if reach >= seldom {
		return nil
	}
	return found(code, append([]Fix{{"graph.flood_rounds", slices.Max(times)}}, denser...),
		"The network is too sparse for its flooding time: %.0f%% of trial floods reach everyone within D_G = %d. "+
			"An agent that lacks a record cannot score the block.", 100*reach, f.floodRounds)
}

func checkCuts(f *facts) *finding {
	for index, event := range f.Events {
		if event.Kind != "cut" {
			continue
		}
		u, v := slices.Min(event.Agents), slices.Max(event.Agents)
		if !slices.Contains(f.graph.Edges, graph.Edge{U: uint16(u - 1), V: uint16(v - 1)}) {
			return found("no-such-link", nil, "Event %d cuts a link between agents %d and %d, but the network has none, so it changes nothing.",
				index+1, u, v)
		}
	}
	return nil
}

// checkParticipation finds an estimator that waits for records that are seldom all made.
func checkParticipation(m subject) *finding {
	everyone := 1.0
	for _, chance := range m.in.chances() {
		everyone *= chance
	}
	if m.Estimator != "complete" || everyone >= seldom {
		return nil
	}
	return found("needs-everyone", []Fix{m.set("estimator", "renormalized"), m.set("estimator", "ipw")},
		"it scores a block only when every agent took part, which is about %.0f%% of blocks here.", 100*everyone)
}

// checkBias finds the bias of section I.7, Cov(p, μ) / mean p, wherever it can be other than zero.
func checkBias(m subject) *finding {
	p, w := &m.in.Participation, &m.in.World
	uneven := p.Skew > 0 && p.P < 1
	if len(p.Propensities) > 0 {
		uneven = slices.Min(p.Propensities) < slices.Max(p.Propensities)
	}
	alike := w.Local == nil && w.Clusters == nil && len(w.Table) == 0
	if !uneven || alike || (m.Estimator != "renormalized" && m.Estimator != "naive") {
		return nil
	}
	return found("participation-bias", []Fix{m.set("estimator", "ipw")},
		"some agents take part more often than others, so its average leans to their preferences.")
}
