package scene

import (
	"slices"
	"testing"

	"drfclab/sim/chart/paint"
	"drfclab/sim/chart/paint/painttest"
	"drfclab/sim/view"
)

// within returns the shapes of a kind whose centres are in a box.
func (s *show) within(box paint.Rect, kind string) []painttest.Shape {
	return slices.DeleteFunc(slices.Clone(s.picture.Shapes), func(shape painttest.Shape) bool {
		return shape.Kind != kind || !box.Contains(shape.Box.Center())
	})
}

// topDot returns the last dot that was drawn centred on a point.
func (s *show) topDot(t *testing.T, at paint.Point) painttest.Shape {
	t.Helper()
	dots := s.within(square(at, 0.01), "Dot")
	if len(dots) == 0 {
		t.Fatalf("no dot at %v", at)
	}
	return dots[len(dots)-1]
}

func TestNodesShowCandidatesAndFavourites(t *testing.T) {
	s := newShow(t, "opening")
	for _, round := range []int{50, 150, s.run.Horizon} {
		s.drawAt(round)
		distance, _ := s.graph.badge()
		for i := range s.layout.cards {
			c := &s.layout.cards[i]
			for agent, state := range s.frame.Methods[c.method].Agents {
				at := s.at(c, agent)
				number := s.within(square(at, 1), "Text")
				if s.topDot(t, at).Color != s.pen.Arm(state.Candidate) || len(number) != 1 || number[0].Text != s.pen.Int(state.Candidate+1) {
					t.Errorf("round %d: agent %d does not show arm %d", round, agent+1, state.Candidate+1)
				}
				badge := s.graph.nodes[agent].beyond(distance).Add(c.network.X, c.network.Y)
				if s.topDot(t, badge).Color != s.pen.Arm(s.frame.Favourites[agent]) {
					t.Errorf("round %d: agent %d does not show its favourite", round, agent+1)
				}
			}
		}
	}
}

func TestPacketsAreThoseOfTheFrame(t *testing.T) {
	s := newShow(t, "opening")
	s.drawAt(s.midFlood())
	c, packets := &s.layout.cards[0], s.frame.Methods[0].Packets
	drawn := func() []painttest.Shape {
		s.redraw()
		return slices.DeleteFunc(s.within(c.network, "Dot"), func(dot painttest.Shape) bool { return dot.Color != s.pen.Method(0).Color })
	}
	for _, fraction := range []float64{0, 1} {
		s.SetClock(Clock{Fraction: fraction, Speed: 3})
		dots := drawn()
		if len(dots) != len(packets) || len(dots) == 0 {
			t.Fatalf("%d dots for %d packets", len(dots), len(packets))
		}
		for i, packet := range packets {
			end := s.at(c, packet.From).Toward(s.at(c, packet.To), fraction)
			if distance := dots[i].Box.Center().Distance(end); distance > s.graph.outer()+1 {
				t.Errorf("at fraction %v, packet %+v is %.1f from its end", fraction, packet, distance)
			}
		}
	}

	s.change(func(o *Options) { o.ReducedMotion = true })
	first := drawn()[0].Box
	if s.SetClock(Clock{Fraction: 0.3, Speed: 3}); drawn()[0].Box != first {
		t.Error("a packet moved in spite of reduced motion")
	}

	s.SetClock(Clock{Speed: 100})
	s.SetFrame(s.frame)
	if dots := drawn(); len(dots) > 0 {
		t.Errorf("%d packets are drawn at speed", len(dots))
	}
	for link, index := range s.graph.links {
		edge := s.run.Network.Edges[index]
		crossed := slices.ContainsFunc(packets, func(p view.Packet) bool { return ends(p.From, p.To) == ends(edge[0], edge[1]) })
		if glows := s.trails[0].glow[link] > 0; glows != crossed {
			t.Errorf("link %v: glows %v, crossed %v", edge, glows, crossed)
		}
	}
}

func TestCutLinksAndOfflineAgentsAreMarked(t *testing.T) {
	s := newShow(t, `{"agents": 6, "horizon": 300, "graph": {"kind": "ring", "chords": []}, "methods": [{"kind": "drfc"}],
		"events": [{"at": 100, "kind": "cut", "agents": [1, 2]}, {"at": 100, "kind": "offline", "agents": [4]}]}`)
	for round, want := range map[int]bool{99: false, 100: true} {
		s.drawAt(round)
		c := &s.layout.cards[0]
		middle := s.at(c, 0).Toward(s.at(c, 1), 0.5)
		crossed := slices.ContainsFunc(s.within(square(middle, 1), "Line"), func(l painttest.Shape) bool { return l.Color == s.pen.Alert })
		greyed := s.topDot(t, s.at(c, 3)).Color == s.pen.Grid
		if crossed != want || greyed != want {
			t.Errorf("round %d: link crossed out %v, agent greyed %v", round, crossed, greyed)
		}
	}
}

func TestThoseWhoSatOutArePale(t *testing.T) {
	s := newShow(t, "structured-participation")
	s.drawAt(s.midFlood())
	pale := 0
	for agent := range s.agents() {
		if s.topDot(t, s.at(&s.layout.cards[0], agent)).Color.A < 0xff {
			pale++
		}
	}
	absent := s.agents() - s.frame.Methods[0].Flood.Sources
	if _, explained := s.picture.Find("sat out"); pale != absent || absent == 0 || !explained {
		t.Errorf("%d nodes are pale and %d agents made no record; the key explains it: %v", pale, absent, explained)
	}
}
