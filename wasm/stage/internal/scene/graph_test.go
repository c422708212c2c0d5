package scene

import (
	"fmt"
	"testing"

	"drfclab/sim/scenario"
)

func TestEveryNetworkKeepsItsNodesApart(t *testing.T) {
	for _, kind := range scenario.GraphKinds() {
		if kind.Kind == "edges" {
			continue
		}
		t.Run(kind.Kind, func(t *testing.T) {
			t.Parallel()
			for _, agents := range []int{2, 3, 7, 24, 61, 500} {
				s := newShow(t, fmt.Sprintf(`{"agents": %d, "horizon": 5, "graph": {"kind": %q, "flood_rounds": 4}, "methods": [{"kind": "drfc"}]}`, agents, kind.Kind))
				s.SetFrame(s.frameAt(5))
				s.check(t, 1000, 520)
				// A geometric network's agents stand where chance put them, so a few may touch.
				if touching := s.graph.touching(); touching > agents/8 || touching > 0 && agents <= 24 && kind.Kind != "geometric" {
					t.Errorf("%d of %d nodes touch another", touching, agents)
				}
			}
		})
	}
}

// touching counts the nodes whose fill overlaps that of an earlier one.
func (g *graph) touching() int {
	count := 0
	for i := range g.nodes {
		for j := range i {
			if g.nodes[i].at.Distance(g.nodes[j].at) < 2*g.radius {
				count++
				break
			}
		}
	}
	return count
}

func TestAgentsHoldStillWhileLinksAreEdited(t *testing.T) {
	s := newShow(t, `{"agents": 4, "horizon": 5, "graph": {"kind": "ring"}}`)
	edited := newShow(t, `{"agents": 4, "horizon": 5, "graph": {"kind": "edges", "edges": [[1, 2], [2, 3], [3, 4]]}}`)
	for _, editing := range []bool{true, false} {
		s.change(func(o *Options) { o.EditEdges = editing })
		s.drawAt(5)
		before := s.graph.nodes[0].at
		s.SetRun(edited.run)
		s.SetFrame(edited.frameAt(5))
		if s.redraw(); s.graph.nodes[0].at == before != editing {
			t.Errorf("editing %v: agent 1 went from %v to %v", editing, before, s.graph.nodes[0].at)
		}
	}
}
