package scene

import (
	"math/rand/v2"
	"slices"
	"testing"

	"drfclab/sim/view"
)

func TestHeldCountsBitsAcrossWords(t *testing.T) {
	const agents, words = 150, 3
	r := rand.New(rand.NewPCG(1, 1))
	flood := view.Flood{Have: make([]uint64, agents*words)}
	for i := range flood.Have {
		flood.Have[i] = r.Uint64()
	}
	for range 500 {
		holder, first := r.IntN(agents), r.IntN(agents)
		end, want := first+r.IntN(agents-first+1), 0
		for source := first; source < end; source++ {
			want += int(flood.Have[holder*words+source/64] >> (source % 64) & 1)
		}
		if got := held(&flood, agents, holder, first, end); got != want {
			t.Fatalf("holder %d, sources %d up to %d: got %d, want %d", holder, first, end, got, want)
		}
	}
}

func TestTheFirstRowShowsWhatTheFirstAgentHolds(t *testing.T) {
	s := newShow(t, "opening")
	s.drawAt(s.midFlood())
	g, focus := s.gridOf(&s.layout.cards[0]), s.frame.Methods[0].Focus
	var filled []int
	for source, cell := range s.within(g.band(0, true), "Rect") {
		if cell.Color != s.pen.Grid {
			filled = append(filled, source)
		}
	}
	if !slices.Equal(filled, focus.Holds) || len(focus.Lacks) == 0 {
		t.Errorf("cells %v are filled; the agent holds %v and lacks %v", filled, focus.Holds, focus.Lacks)
	}
}
