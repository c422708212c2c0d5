package scenario

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestWith(t *testing.T) {
	const (
		two   = `{"methods": [{"kind": "drfc", "start": "best", "monitor_period": 60}, {"kind": "drfc-seq"}]}`
		table = `{"world": {"table": [{"means": [[0.1, 0.2], [0.3, 0.4]]}]}}`
	)
	for _, c := range []struct {
		about, before, path string
		value               any
		after               string
	}{
		{"sets a number", `{}`, "graph.p", 0.25, `{"graph": {"p": 0.25}}`},
		{"takes a whole float", `{}`, "agents", 24.0, `{"agents": 24}`},
		{"restores a default", `{"graph": {"flood_rounds": 3}}`, "graph.flood_rounds", nil, `{}`},
		{"creates a part", `{}`, "world.drift.amplitude", 0.3, `{"world": {"drift": {"amplitude": 0.3}}}`},
		{"creates no part for nothing", `{}`, "world.drift.amplitude", nil, `{}`},
		{"keeps a part at its defaults", `{"world": {"drift": {"phase": 0.5}}}`, "world.drift.phase", nil, `{"world": {"drift": {}}}`},
		{"removes a part", `{"world": {"local": {}}}`, "world.local", nil, `{}`},
		{"pairs a new period", `{}`, "world.drift.new_period", 90, `{"world": {"drift": {"change_at": 601, "new_period": 90}}}`},
		{"pairs a change", `{}`, "world.drift.change_at", 90, `{"world": {"drift": {"change_at": 90, "new_period": 500}}}`},
		{"removes both halves", `{"world": {"drift": {"change_at": 9, "new_period": 90}}}`, "world.drift.change_at", nil, `{"world": {"drift": {}}}`},
		{"changes a graph's kind", `{"graph": {"kind": "ring", "chords": [2]}}`, "graph.kind", "erdos-renyi", `{"graph": {"kind": "erdos-renyi"}}`},
		{
			"changes a method's kind", two, "methods.1.kind", "drfc-doubling",
			`{"methods": [{"kind": "drfc-doubling", "start": "best"}, {"kind": "drfc-seq"}]}`,
		},
		{
			"sets the methods that take a field", two, "methods.window", 7,
			`{"methods": [{"kind": "drfc", "start": "best", "monitor_period": 60}, {"kind": "drfc-seq", "window": 7}]}`,
		},
		{"edits the default method", `{}`, "methods.1.start", "best", `{"methods": [{"kind": "drfc", "start": "best"}]}`},
		{"removes a method", two, "methods.1", nil, `{"methods": [{"kind": "drfc-seq"}]}`},
		{"appends a method", `{}`, "methods.2", Method{Kind: "ucb"}, `{"methods": [{"kind": "drfc"}, {"kind": "ucb"}]}`},
		{"appends an event", `{}`, "events.1", Event{At: 5, Kind: "heal"}, `{"events": [{"at": 5, "kind": "heal"}]}`},
		{"moves a switch", `{"world": {"switches": [5, 9]}}`, "world.switches.2", 50, `{"world": {"switches": [5, 50]}}`},
		{"edits a mean", table, "world.table.1.means.2.1", 1, `{"world": {"table": [{"means": [[0.1, 0.2], [1, 0.4]]}]}}`},
		{"keeps a table", table, "seed", 5, `{"seed": 5, ` + table[1:]},
		{"removes a table", table, "world.table", nil, `{"agents": 2, "arms": 2}`},
		{
			"brings a table", `{"agents": 5, "world": {"gap": 0.2, "local": {}}}`, "world.table",
			json.RawMessage(`[{"means": [[0.1, 0.2], [0.3, 0.4]]}]`), table,
		},
	} {
		t.Run(c.about, func(t *testing.T) {
			s := parse(t, c.before)
			got, err := s.With(c.path, c.value)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(parse(t, c.after), got); diff != "" {
				t.Error(diff)
			}
			if diff := cmp.Diff(parse(t, c.before), s); diff != "" {
				t.Errorf("the original changed:\n%s", diff)
			}
		})
	}
}

func TestWithRefusesWhatParseWould(t *testing.T) {
	s := parse(t, `{"world": {"switches": [400]}, "methods": [{"kind": "drfc"}, {"kind": "ucb"}]}`)
	for _, c := range []struct {
		path       string
		value      any
		at, phrase string
	}{
		{"graph.pp", 1, "graph.pp", `Did you mean "p"?`},
		{"p", 1, "p", `"graph.p"`},
		{"", 1, "", "unknown field"},
		{"graph.p", 2, "graph.p", "from 0 to 1"},
		{"graph.p", math.NaN(), "graph.p", "NaN"},
		{"graph.p.x", 1, "graph.p", "single value"},
		{"graph.rewire", 0.5, "graph.rewire", "does not take"},
		{"horizon", 300, "world.switches.1", "300 (the horizon)"},
		{"methods.window", 5, "methods.window", "no method in this scenario takes"},
		{"methods.windw", 5, "methods.windw", `Did you mean "window"?`},
		{"methods.2.block_size", 5, "methods.2.block_size", "does not take"},
		{"methods.0.kind", "ucb", "methods", "counted from 1"},
		{"methods.3.kind", "ucb", "methods", "a list of 2 items"},
		{"methods.1.kind", "ubc", "methods.1.kind", `Did you mean "ucb"?`},
		{"world.switches.1.1", 5, "world.switches.1", "single value"},
	} {
		t.Run(c.path, func(t *testing.T) {
			_, err := s.With(c.path, c.value)
			wantError(t, err, c.at, c.phrase)
		})
	}
}

func BenchmarkWith(b *testing.B) {
	for name, document := range map[string]string{"small": everything, "largest-segment": tableOf(MaxAgents, MaxArms)} {
		b.Run(name, func(b *testing.B) {
			s := parse(b, document)
			for b.Loop() {
				if _, err := s.With("graph.p", 0.5); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
