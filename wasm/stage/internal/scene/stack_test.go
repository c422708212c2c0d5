package scene

import (
	"fmt"
	"testing"
)

// onPhone draws one method on 8 agents, with the network and one more panel.
func onPhone(t *testing.T, graph string, panel Panel, width float64) *show {
	t.Helper()
	s := newShow(t, fmt.Sprintf(`{"agents": 8, "horizon": 600, "graph": {"kind": %q}, "methods": [{"kind": "drfc"}]}`, graph))
	s.change(func(o *Options) { o.Panels = Network | panel })
	s.SetFrame(s.frameAt(s.midFlood()))
	s.check(t, width, 0)
	return s
}

func TestAPathTakesAPhonesWholeWidth(t *testing.T) {
	for _, width := range []float64{320, 390, 430} {
		g := &onPhone(t, "path", Records, width).graph
		if length := g.nodes[0].at.Distance(g.nodes[7].at); length < 0.75*width || g.radius < 8 {
			t.Errorf("in %v pixels the path is %.0f long, with nodes of radius %v", width, length, g.radius)
		}
	}
}

// A lesson's answer leaves about 440 pixels of a phone for the picture.
func TestTwoPanelsShareAPhonesScreen(t *testing.T) {
	for _, graph := range []string{"path", "ring"} {
		for _, panel := range []Panel{Records, World, Evidence, Regret} {
			s := onPhone(t, graph, panel, 390)
			if bottom := s.layout.tiles[0].box.Bottom(); bottom > 440 {
				t.Errorf("%s, panel %06b: it ends at %.0f", graph, panel, bottom)
			}
		}
	}
}
