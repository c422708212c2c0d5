package scene

import (
	"math"
	"testing"

	"drfclab/sim/chart/paint"
)

// pointAt moves the pointer to a place given in the picture's units.
func (s *show) pointAt(at paint.Point) Target { return s.Point(at.X*s.Zoom(), at.Y*s.Zoom()) }

func TestTargets(t *testing.T) {
	s := newShow(t, "opening")
	for _, size := range sizes {
		s.SetFrame(s.frameAt(s.midFlood()))
		s.Point(-1, -1)
		s.check(t, size[0], size[1])
		c := &s.layout.cards[0]
		for agent := range s.agents() {
			if got := s.pointAt(s.at(&s.layout.cards[1], agent)); got.Kind != Agent || got.From != agent || got.Method != 1 {
				t.Errorf("at %v, agent %d gives %+v", size, agent, got)
			}
		}
		g := s.gridOf(c)
		if got := s.pointAt(paint.Point{X: g.band(7, false).Center().X, Y: g.band(2, true).Center().Y}); got.Kind != Record || got.From != 7 || got.To != 2 {
			t.Errorf("at %v, the cell of holder 2 and source 7 gives %+v", size, got)
		}
		if got := s.pointAt(c.heading.Center()); got.Kind != Nothing {
			t.Errorf("at %v, the heading gives %+v", size, got)
		}

		s.drawAt(0)
		for _, edge := range s.run.Network.Edges {
			if got := s.pointAt(s.at(c, edge[0]).Toward(s.at(c, edge[1]), 0.5)); got.Kind != Link || got.From != edge[0] || got.To != edge[1] {
				t.Errorf("at %v, link %v gives %+v", size, edge, got)
			}
		}
	}
}

func TestAPacketGivesItsSource(t *testing.T) {
	s := newShow(t, "opening")
	s.drawAt(s.midFlood())
	for _, packet := range s.frame.Methods[0].Packets {
		at, _ := s.packetAt(&s.layout.cards[0], &packet)
		if got := s.pointAt(at); got.Kind != Record || got.From != packet.Source {
			t.Errorf("packet %+v gives %+v", packet, got)
		}
	}
}

func TestPointingAtACurveReadsIt(t *testing.T) {
	s := newShow(t, "opening")
	s.change(func(o *Options) { o.Panels = Regret })
	s.drawAt(s.run.Horizon)
	tick, _ := s.picture.Find("1,000")
	for _, shape := range s.picture.Shapes {
		if shape.Text == tick.Text && shape.Box.Y > tick.Box.Y {
			tick = shape
		}
	}
	if got := s.pointAt(tick.Box.Center().Add(0, -60)); got.Kind != Round || got.Round != 1000 {
		t.Fatalf("above the tick for round 1,000 is %+v", got)
	}
	s.redraw()
	want := s.pen.Int(int(math.Round(s.frameAt(1000).Methods[1].Regret)))
	if _, ok := s.picture.Find(want); !ok {
		t.Errorf("the reading lacks the second method's regret of %s", want)
	}
}
