package study

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"drfclab/sim/scenario"
)

// small is a quick scenario with a switch, lost blocks and false switches.
const small = `{
	"agents": 6, "arms": 3, "horizon": 600, "seed": 5,
	"world": {"gap": 0.1, "switches": [301]},
	"graph": {"kind": "ring", "p": 0.7, "flood_rounds": 6},
	"methods": [
		{"kind": "drfc", "monitor_period": 60, "block_size": 8, "start": "best"},
		{"kind": "drfc", "name": "Hasty", "monitor_period": 60, "block_size": 8, "radius_constant": 0.2, "start": "best"}
	]
}`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newStudy(document string, seeds int, vary ...string) *Study {
	s := must(Parse([]byte(document)))
	s.Seeds = seeds
	for _, text := range vary {
		s.Vary = append(s.Vary, must(ParseAxis(text)))
	}
	return s
}

func newPlan(document string, seeds int, vary ...string) *Plan {
	return must(newStudy(document, seeds, vary...).Plan(scenario.WorkBudget))
}

// everything writes every table, for comparing results bit for bit.
func everything(t *testing.T, r *Results) string {
	t.Helper()
	var out strings.Builder
	for _, name := range []string{"summary", "seeds", "curves", "comparisons"} {
		if err := must(r.Table(name)).WriteCSV(&out); err != nil {
			t.Fatal(err)
		}
	}
	return out.String()
}

// wantRefusal fails unless err is a user's error that has those words.
func wantRefusal(t *testing.T, err error, words string) {
	t.Helper()
	if _, ok := errors.AsType[*scenario.Error](err); !ok || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want a *scenario.Error with %q", err, words)
	}
}

func TestFileAndLinkGiveBackTheStudy(t *testing.T) {
	s := newStudy(small, 30, "graph.p=0.25,0.5", "world.switches=[101],[101,401]")
	s.Reference = 2
	if diff := cmp.Diff(s, must(Parse(must(json.Marshal(s))))); diff != "" {
		t.Errorf("through a file:\n%s", diff)
	}
	if diff := cmp.Diff(s, must(ParseLink("https://example.org/lab/"+s.Link()))); diff != "" {
		t.Errorf("through a link:\n%s", diff)
	}
}

func TestAScenarioIsAStudyOfOneSeed(t *testing.T) {
	s := must(Parse([]byte(small)))
	if s.Seeds != 1 || s.Link() != s.Scenario.Link() || must(ParseLink(s.Link())).Seeds != 1 {
		t.Errorf("got %d seeds and the link %s", s.Seeds, s.Link())
	}
}

func TestEveryCutOfALinksSettingsIsRecognised(t *testing.T) {
	link := newStudy(small, 30, "graph.p=0.25,0.5").Link()
	for end := strings.Index(link, "&study=") + len("&study="); end < len(link); end++ {
		_, err := ParseLink(link[:end])
		wantRefusal(t, err, "cut off")
	}
}

func TestBadFilesNameTheirFault(t *testing.T) {
	for document, words := range map[string]string{
		`{"scenario": {}, "seed": 3}`:                                "seed: unknown field",
		`{"scenario": {}, "seeds": 2.5}`:                             "seeds: must be a whole number, not 2.5",
		`{"scenario": {}, "vary": {"graph.p": [1]}}`:                 "vary: must be a list",
		`{"scenario": {}, "vary": [{"path": "arms", "value": [2]}]}`: "vary: must be a list",
		`{"scenario": {"agnets": 3}}`:                                `Did you mean "agents"`,
		"{\"scenario\": {},\n\"seeds\": 3,}":                         "line 2",
	} {
		_, err := Parse([]byte(document))
		wantRefusal(t, err, words)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(must(json.Marshal(newStudy(small, 3, "graph.p=0.25,0.5", "methods.start=best,2"))))
	f.Add([]byte(`{"scenario": {}, "seeds": 2, "reference": 1, "vary": [{"path": "world.drift", "values": [null, {}]}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Parse(data)
		if err != nil {
			return
		}
		plan, err := s.Plan(scenario.WorkBudget)
		if err != nil {
			wantRefusal(t, err, "")
			return
		}
		if must(must(ParseLink(s.Link())).Plan(scenario.WorkBudget)).fingerprint != plan.fingerprint {
			t.Errorf("%s opens another study", s.Link())
		}
	})
}
