// Package assets holds the data files that are built into the page and the command line.
package assets

import (
	"embed"
	"encoding/json"
	"strings"
)

//go:embed scenarios/*.json
var scenarioFiles embed.FS

// Scenario is a built-in scenario and its entry in the menu.
type Scenario struct {
	// ID is the name by which the command line and lessons refer to it.
	ID    string `json:"id"`
	Title string `json:"title"`
	// Group is the heading under which the menu lists it.
	Group string `json:"group"`
	// Summary is the first sentence of its notes.
	Summary string `json:"summary"`
	// JSON is the document, for scenario.Parse.
	JSON json.RawMessage `json:"json"`
}

// menu orders the files in scenarios/.
var menu = []struct {
	group string
	ids   []string
}{
	{"Start here", []string{"opening", "two-agents", "k-ary", "drift"}},
	{"DRFC family", []string{
		"probe", "gap-adaptive", "seq-switch", "doubling", "personalized", "oracle", "subsampled", "background-gossip", "theorem-radii",
	}},
	{"Baselines", []string{"cusum-reset", "sw-ucb-dec", "dec-cusum", "dl-glr-klucb", "dl-adr", "tournaments"}},
	{"Independent learners", []string{"one-agent", "forgetting", "change-detection", "learning-alone"}},
	{"Worlds and bounds", []string{
		"separation", "triangle-drift", "sine-drift", "changing-period", "user-clusters", "lower-certification", "lower-propagation",
	}},
	{"Networks", []string{
		"erdos-renyi", "star", "grid", "small-world", "geometric", "scale-free", "bridge", "too-sparse", "five-hundred",
	}},
	{"Participation", []string{"random-participation", "structured-participation", "persistent-participation"}},
	{"Ablations", []string{"sample-weighting", "sequential-order", "naive-gossip", "no-sync"}},
}

// Scenarios returns the built-in scenarios in the order of the menu. The first, "opening", is the
// demonstration that the page opens on.
func Scenarios() []Scenario {
	var all []Scenario
	for _, section := range menu {
		for _, id := range section.ids {
			all = append(all, readScenario(id, section.group))
		}
	}
	return all
}

// readScenario panics on a missing or broken file, which only a faulty build can have.
func readScenario(id, group string) Scenario {
	var head struct{ Name, Notes string }
	document, err := scenarioFiles.ReadFile("scenarios/" + id + ".json")
	if err == nil {
		err = json.Unmarshal(document, &head)
	}
	if err != nil {
		panic("assets: the built-in scenario " + id + " cannot be read: " + err.Error())
	}
	summary := strings.TrimSpace(strings.SplitAfterN(head.Notes, ". ", 2)[0])
	return Scenario{ID: id, Title: head.Name, Group: group, Summary: summary, JSON: document}
}
