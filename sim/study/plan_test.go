package study

import (
	"testing"

	"drfclab/sim/scenario"
)

func TestTheLastParameterChangesFastest(t *testing.T) {
	plan := newPlan(small, 4, "agents=4,8", "methods.2.block_size=2:4")
	sc := plan.Scenario(4)
	if plan.Runs() != 24 || sc.Agents != 8 || sc.Methods[1].BlockSize != 3 || sc.Methods[0].BlockSize != 8 {
		t.Errorf("of %d runs, cell 4 is %s", plan.Runs(), sc.Compact())
	}
	if got, want := plan.Describe(4), "agents = 8, methods.2.block_size = 3"; got != want {
		t.Errorf("Describe = %q, want %q", got, want)
	}
}

func TestValuesThatAreValidOnlyTogether(t *testing.T) {
	if sc := newPlan(small, 1, "world.switches=[900]", "horizon=1000").Scenario(0); sc.World.Switches[0] != 900 {
		t.Errorf("got %s", sc.Compact())
	}
}

func TestPlanRefuses(t *testing.T) {
	lateSeed, noReference := newStudy(small, 3), newStudy(small, 3)
	lateSeed.Scenario.Seed, noReference.Reference = scenario.MaxSeed-1, 3
	for words, s := range map[string]*Study{
		"from 1 to 1000000, not 0":  newStudy(small, 0),
		"largest seed":              lateSeed,
		"from 1 to 2, not 3":        noReference,
		`Did you mean "graph"`:      newStudy(small, 1, "grpah.p=0.5"),
		"With graph.p = 1.5":        newStudy(small, 1, "graph.p=0.5,1.5"),
		"one or two parameters":     newStudy(small, 1, "graph.p=1", "agents=4", "arms=2"),
		"varied twice":              newStudy(small, 1, "agents=4", "agents=6"),
		"lists 4 twice":             newStudy(small, 1, "agents=4,6,4"),
		"cannot be varied":          newStudy(small, 1, "seed=1,2"),
		"same number of methods":    newStudy(small, 1, "methods.2=null"),
		"10000 cells":               newStudy(small, 1, "agents=1:100", "arms=2:101"),
		"2000000 results":           newStudy(small, 1_000_000),
		"study is too much work":    newStudy(small, 100_000, "horizon=10000000"),
		"scenario is too much work": newStudy(small, 1, "horizon=10000000", "agents=2000"),
		"scenario: is missing":      {Seeds: 1},
	} {
		_, err := s.Plan(scenario.WorkBudget)
		wantRefusal(t, err, words)
	}
}

func TestABudgetOrShardsAllowMoreWork(t *testing.T) {
	s := newStudy(small, 100_000, "horizon=10000000")
	if _, err := s.Plan(1e15); err != nil {
		t.Error(err)
	}
	if _, err := s.PlanShards(scenario.WorkBudget, 1000); err != nil {
		t.Error(err)
	}
}
