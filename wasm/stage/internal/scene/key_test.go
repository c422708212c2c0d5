package scene

import (
	"testing"

	"drfclab/sim/view"
)

func TestTheKeyDoesNotForetellWhatAMethodDoes(t *testing.T) {
	const falling = `{"agents": 4, "horizon": 3000, "world": {"gap": 0.02},
		"methods": [{"kind": "periodic-tournament", "start": "best", "monitor_period": 100, "block_size": 2}]}`
	const hasty = `{"agents": 8, "horizon": 600, "graph": {"kind": "path", "p": 0.5, "flood_rounds": 7}, "methods": [{"kind": "drfc"}]}`
	for _, c := range []struct {
		source, text string
		kind         view.MarkKind
	}{
		{falling, "false switch", view.MarkFalseSwitch},
		{falling, "adoption", view.MarkFalseSwitch},
		{hasty, "lost a block", view.MarkLost},
	} {
		s := newShow(t, c.source)
		s.change(func(o *Options) { o.Panels = Network | Regret })
		first := s.firstMark(nil, c.kind)
		if first == never {
			t.Fatalf("%s: it never happens", c.text)
		}
		height := s.PreferredHeight(374)
		for _, round := range []int{first - 1, first, s.run.Horizon, 0} {
			s.drawAt(round)
			if _, listed := s.picture.Find(c.text); listed != (round >= first) {
				t.Errorf("%s, first in round %d: listed in round %d is %v", c.text, first, round, listed)
			}
			if now := s.PreferredHeight(374); now != height {
				t.Errorf("%s: the picture's height goes from %v to %v in round %d", c.text, height, now, round)
			}
		}
	}
}
