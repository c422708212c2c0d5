package scenario

import (
	"math"
	"testing"
)

func TestTablesMustBeWholeAndInOrder(t *testing.T) {
	const first = `{"from": 1, "means": [[0.1, 0.2], [0.3, 0.4]]}`
	wantRefusals(t, []refusal{
		{`{"world": {"table": []}}`, "world.table", "is empty"},
		{`{"world": {"table": [{}]}}`, "world.table.1.means", "is missing"},
		{`{"world": {"table": [{"means": []}]}}`, "world.table.1.means", "is empty"},
		{`{"world": {"table": [{"means": [[0.5]]}]}}`, "world.table.1.means.1", "at least 2 arms"},
		{`{"world": {"table": [{"means": [[0.1, 0.2], [0.3]]}]}}`, "world.table.1.means.2", "ragged: this row has 1 mean and the first has 2"},
		{`{"world": {"table": [` + first + `, {"from": 9, "means": [[0, 1]]}]}}`, "world.table.2.means", "ragged: this segment has 1 row"},
		{`{"world": {"table": [{"means": [[0.1, 1.2]]}]}}`, "world.table.1.means.1.2", "from 0 to 1, not 1.2"},
		{`{"world": {"table": [{"from": 2, "means": [[0, 1]]}]}}`, "world.table.1.from", "must be 1"},
		{`{"world": {"table": [` + first + `,` + first + `]}}`, "world.table.2.from", "must come after"},
		{`{"agents": 3, "world": {"table": [` + first + `]}}`, "agents", "has means for 2 agents"},
		{`{"arms": 3, "world": {"table": [` + first + `]}}`, "arms", "has 2 means"},
		{`{"world": {"gap": 0.1, "table": [` + first + `]}}`, "world.gap", "cannot be combined with a table"},
		{tableOf(2, MaxArms+1), "world.table.1.means.1", "the limit is 256"},
		{tableOf(MaxAgents+1, 2), "world.table.1.means", "the limit is 2000"},
	})
}

func TestValuesMustFitEachOther(t *testing.T) {
	wantRefusals(t, []refusal{
		{`{"world": {"switches": [400, 1201]}}`, "world.switches.2", "from 2 to 1200 (the horizon)"},
		{`{"world": {"switches": [400, 400]}}`, "world.switches.2", "must come after"},
		{`{"world": {"drift": {"change_at": 9}}}`, "world.drift.new_period", "is missing"},
		{`{"world": {"drift": {"new_period": 9}}}`, "world.drift.change_at", "is missing"},
		{`{"agent_names": ["a"]}`, "agent_names", "1 item for 12 agents"},
		{`{"arm_names": ["a", "b"]}`, "arm_names", "2 items for 4 arms"},
		{`{"agents": 3, "agent_clusters": [1, 3, 3]}`, "agent_clusters", "no agent in cluster 2"},
		{`{"agents": 3, "agent_clusters": [1, 2, 2], "world": {"clusters": {"count": 3}}}`, "world.clusters.count", "has 2 clusters"},
		{`{"methods": []}`, "methods", "at least one method"},
		{`{"methods": [{"kind": "drfc", "start": 5}]}`, "methods.1.start", "4 (the number of arms)"},
		{`{"methods": [{"kind": "drfc", "subsample": 1}]}`, "methods.1.subsample", "at least 2"},
		{`{"methods": [{"kind": "drfc-adaptive", "gap_floor": 0.6}]}`, "methods.1.gap_floor", "at most initial_gap"},
		{`{"methods": [{"kind": "drfc-doubling", "max_window": 4}]}`, "methods.1.max_window", "at least min_window"},
	})
}

func TestNetworksAndEventsMustNameRealAgents(t *testing.T) {
	event := func(fields string) string { return `{"agents": 3, "events": [{"at": 5, ` + fields + `}]}` }
	wantRefusals(t, []refusal{
		{`{"graph": {"kind": "ring", "chords": [2, 24]}}`, "graph.chords.2", "join each agent to itself"},
		{`{"graph": {"kind": "ring", "chords": [2, 2]}}`, "graph.chords.2", "repeats"},
		{`{"graph": {"kind": "edges", "edges": [[1, 13]]}}`, "graph.edges.1.2", "12 (the number of agents)"},
		{`{"graph": {"kind": "edges", "edges": [[0, 1]]}}`, "graph.edges.1.1", "from 1 to"},
		{`{"graph": {"kind": "edges", "edges": [[1, 2, 3]]}}`, "graph.edges.1", "a pair"},
		{`{"graph": {"kind": "edges", "edges": [[2, 2]]}}`, "graph.edges.1", "to itself"},
		{`{"graph": {"kind": "edges", "edges": [[1, 2], [2, 1]]}}`, "graph.edges.2", "repeats link 1"},
		{`{"participation": {"kind": "persistent", "propensities": [1]}}`, "participation.propensities", "for 12 agents"},
		{`{"agents": 1, "participation": {"kind": "persistent", "p": 0.5, "propensities": [1]}}`, "participation.propensities", "no effect"},
		{`{"agents": 1, "participation": {"sample_shares": [1, 0.5]}}`, "participation.sample_shares", "only 1 agent"},
		{`{"events": [{"at": 1201, "kind": "heal"}]}`, "events.1.at", "(the horizon)"},
		{event(`"kind": "cut", "agents": [1]`), "events.1.agents", "two ends"},
		{event(`"kind": "cut", "agents": [2, 2]`), "events.1.agents.2", "repeats agent 2"},
		{event(`"kind": "heal", "agents": [1]`), "events.1.agents", "two ends"},
		{event(`"kind": "partition", "agents": [1, 2, 3]`), "events.1.agents", "not all of them"},
		{event(`"kind": "offline"`), "events.1.agents", "at least one"},
		{event(`"kind": "offline", "agents": [4]`), "events.1.agents.1", "(the number of agents)"},
		{event(`"kind": "switch", "arm": 5`), "events.1.arm", "(the number of arms)"},
		{event(`"kind": "flip", "arm": 1`), "events.1.arm", "does not take"},
		{event(`"kind": "flip"`), "events.1.kind", "this world has none"},
	})
}

func TestComposedMeansStayWithinZeroAndOne(t *testing.T) {
	// Agents 1 and 2 favour arm 1, and agent 3 arm 2: they gain 0.2 and 0.4 there.
	const tilted = `{"agents": 3, "agent_clusters": [1, 1, 2], "world": {"gap": 0.25, "clusters": {"amplitude": 0.6`
	wantRefusals(t, []refusal{
		{`{"world": {"gap": 0.3, "local": {"amplitude": 0.25}}}`, "world", "reach 1.05, which is above 1: 0.5 + 0.3 (gap) + 0.25 (local)."},
		{`{"world": {"local": {"amplitude": 0.3}, "drift": {"amplitude": 0.3}}}`, "world", "reduce world.gap, world.local or world.drift"},
		{`{"world": {"gap": 0, "clusters": {"amplitude": 0.9}}}`, "world", "0.5 + 0.6 (clusters)"},
		{tilted + `}, "switches": [9]}}`, "world", "0.25 (gap) + 0.4 (clusters)"},
		{tilted + `, "every": 9}}}`, "world", "0.25 (gap) + 0.4 (clusters)"},
		{tilted + `}}, "events": [{"at": 9, "kind": "switch", "arm": 2}]}`, "world", "reach 1.15"},
		{tilted + `}}, "events": [{"at": 9, "kind": "flip"}]}`, "world", "reach 1.15"},
	})
	parse(t, tilted+`}}}`)
	parse(t, tilted+`}}, "events": [{"at": 9, "kind": "switch", "arm": 3}]}`)
	parse(t, `{"world": {"gap": 0.1, "local": {"amplitude": 0.3}, "drift": {"amplitude": 0.2}}}`)
	parse(t, `{"agents": 1, "world": {"gap": 0.5, "local": {"amplitude": 0.5}}}`)
}

func TestValidateCatchesWhatGoCodeCanBreak(t *testing.T) {
	for path, breakIt := range map[string]func(*Scenario){
		"graph.p":          func(s *Scenario) { s.Graph.P = math.NaN() },
		"graph.kind":       func(s *Scenario) { s.Graph.Kind = "" },
		"graph.edges.1":    func(s *Scenario) { s.Graph.Kind, s.Graph.Edges = "edges", [][]int{{1}} },
		"methods.1.window": func(s *Scenario) { s.Methods[0].Window = 5 },
		"methods.1.start":  func(s *Scenario) { s.Methods[0].Start = -2 },
		"name":             func(s *Scenario) { s.Name = "\xff" },
		"version":          func(s *Scenario) { *s = Scenario{} },
	} {
		s := parse(t, `{}`)
		breakIt(s)
		wantError(t, s.Validate(), path)
	}
}
