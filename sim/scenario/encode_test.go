package scenario

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// everything has a value in every list and part that a composed world allows.
const everything = `{"name": "All <of> it", "notes": "Two\nlines", "seed": 7, "agents": 3, "arms": 2, "horizon": 900,
	"agent_names": ["Oslo", "", "Lima"], "arm_names": ["A", "B"], "agent_clusters": [1, 1, 2],
	"world": {"gap": 0.05, "switches": [301], "local": {"amplitude": 0.1}, "clusters": {"amplitude": 0.1},
		"drift": {"shape": "sine", "change_at": 400, "new_period": 62.5}},
	"graph": {"kind": "edges", "edges": [[1, 2], [2, 3]], "p": 0.9, "flood_rounds": 5},
	"participation": {"kind": "persistent", "propensities": [1, 0.5, 0.25], "sample_shares": [1, 0.5]},
	"methods": [{"kind": "drfc", "scan_budget": "theorem"}, {"kind": "drfc-seq", "window": 9, "start": 2}, {"kind": "sw-ucb"}],
	"events": [{"at": 9, "kind": "cut", "agents": [1, 2]}, {"at": 5, "kind": "switch", "arm": 2}]}`

func TestEveryFormGivesBackItsScenario(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := anyScenario(t)
		full, err := json.Marshal(s)
		if err != nil {
			t.Fatal(err)
		}
		for form, read := range map[string]func() (*Scenario, error){
			"full":    func() (*Scenario, error) { return Parse(full) },
			"compact": func() (*Scenario, error) { return Parse(s.Compact()) },
			"link":    func() (*Scenario, error) { return ParseLink(s.Link()) },
			"clone":   func() (*Scenario, error) { return s.Clone(), nil },
			"no edit": func() (*Scenario, error) { return s.With("seed", s.Seed) },
		} {
			back, err := read()
			if err != nil {
				t.Fatalf("%s: %v", form, err)
			}
			if diff := cmp.Diff(s, back); diff != "" {
				t.Fatalf("%s:\n%s", form, diff)
			}
		}
	})
}

func TestCompactKeepsOnlyWhatDiffers(t *testing.T) {
	const table = `"table":[{"from":1,"means":[[0,1]]}]`
	for document, want := range map[string]string{
		`{"agents": 12, "world": {"switches": []}, "graph": {"p": 1}, "methods": [{"kind": "drfc", "name": "DRFC"}]}`: ``,
		`{"world": {"local": {"every": 200}}}`:                    `,"world":{"local":{}}`,
		`{"graph": {"kind": "erdos-renyi", "p": 1}}`:              `,"graph":{"kind":"erdos-renyi","p":1}`,
		`{"methods": [{"kind": "drfc-seq", "block_size": 24}]}`:   `,"methods":[{"kind":"drfc-seq","block_size":24}]`,
		`{"agents": 1, "world": {` + table + `}}`:                 `,"world":{` + table + `}`,
		`{"agents": 1, "world": {"switches": [], ` + table + `}}`: `,"world":{"switches":[],` + table + `}`,
	} {
		if got, want := string(parse(t, document).Compact()), `{"version":1`+want+`}`; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFullFormHasDefaultsButNoForeignFields(t *testing.T) {
	full := string(mustMarshal(parse(t, `{"methods": [{"kind": "drfc-seq"}]}`)))
	for field, want := range map[string]bool{
		`"window":120`: true, `"start":"unknown"`: true, `"agents":12`: true, `"events":[]`: true,
		`"monitor_period"`: false, `"flood_rounds"`: false, `"chords"`: false, `"drift"`: false, `"table"`: false,
	} {
		if strings.Contains(full, field) != want {
			t.Errorf("%s in %s: want %v", field, full, want)
		}
	}
}
