package sim_test

import (
	"strings"
	"testing"

	"drfclab/sim"
	"drfclab/sim/view"
)

func TestTheStoryNamesWhatCutsRecordsOff(t *testing.T) {
	for _, c := range []struct{ events, want string }{
		{`{"at": 2, "kind": "offline", "agents": [1]}`, "An agent is offline"},
		{`{"at": 2, "kind": "offline", "agents": [1, 3]}`, "Some agents are offline"},
		{`{"at": 2, "kind": "partition", "agents": [1, 2]}`, "The network is split"},
		{`{"at": 2, "kind": "cut", "agents": [1, 2]}`, "Every agent has all 4 records"},
		{`{"at": 2, "kind": "partition", "agents": [1, 2]}, {"at": 3, "kind": "heal"}`, "Every agent has all 4 records"},
	} {
		s := vary(t, `{"agents": 4, "horizon": 200, "graph": {"kind": "ring", "p": 1, "flood_rounds": 6},
			"methods": [{"kind": "drfc-seq"}], "events": [`+c.events+`]}`)
		trace, err := sim.Record(s, sim.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var frame view.Frame
		trace.Frame(s.Arms*s.Methods[0].BlockSize+4, 0, &frame)
		if story := frame.Methods[0].Story; !strings.HasPrefix(story, c.want) {
			t.Errorf("after %s the story is %q, want it to begin %q", c.events, story, c.want)
		}
	}
}
