package sim_test

import (
	"encoding/json"
	"math"
	"testing"

	"drfclab/sim"
)

// The theorems allow a false switch in at most a share δ, or α, of the runs. Each case also has a real
// switch to adopt, since a monitor that cannot move proves nothing.
func TestTheoremRadiiKeepFalseSwitchesWithinTheirLevel(t *testing.T) {
	const seeds, level = 1000, 0.1
	for name, document := range map[string]string{
		"scans": `{"agents": 12, "arms": 3, "horizon": 4000, "world": {"gap": 0.25, "switches": [2001], "local": {"every": 70}},
			"methods": [{"kind": "drfc", "radius": "theorem", "scan_budget": "theorem", "min_gap": 0.25, "monitor_period": 1000}]}`,
		"windows": `{"agents": 12, "arms": 3, "horizon": 4000, "world": {"gap": 0.2, "switches": [2001], "drift": {"amplitude": 0.5, "period": 200}},
			"methods": [{"kind": "drfc-seq", "radius": "theorem", "window": 60, "probe_gap": 1, "start": "best"}]}`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, wrong, adopted := vary(t, document), 0, 0
			for s.Seed = 1; s.Seed <= seeds; s.Seed++ {
				m := outcomeOf(t, s).Methods[0]
				wrong, adopted = wrong+min(1, m.FalseSwitches), adopted+m.Adopted
			}
			if wrong > level*seeds || adopted < (1-level)*seeds {
				t.Errorf("of %d runs, %d switched falsely and %d adopted the real switch", seeds, wrong, adopted)
			}
		})
	}
}

// An agent d hops from the genie plays the stale arm for d rounds.
func TestTheGeniePaysForEachHopOfTheBroom(t *testing.T) {
	m := outcomeOf(t, vary(t, `{"agents": 20, "arms": 3, "world": {"gap": 0.1, "switches": [401, 801]},
		"graph": {"kind": "broom", "handle": 5}, "methods": [{"kind": "genie", "start": "best"}]}`)).Methods[0]
	if want := 2 * 0.1 * (1 + 2 + 3 + 4 + 15*5); math.Abs(m.Regret-want) > 1e-9 || m.Split.Lag != m.Regret {
		t.Errorf("regret %v, split as %+v, want %v of lag", m.Regret, m.Split, want)
	}
	if m.Adopted != 2 || m.DelaySum != 2*5 || m.Disagreement != 2*5 {
		t.Errorf("adopted %d in %d rounds, and disagreed for %d", m.Adopted, m.DelaySum, m.Disagreement)
	}
}

// Arms that always or never pay make the evidence exact, so each method's course can be worked by hand.
const certain = `{"horizon": 400, "world": {"table": [
	{"from": 1, "means": [[1, 0], [1, 0]]}, {"from": 201, "means": [[0, 1], [0, 1]]}]}}`

func TestDelaysWorkedByHand(t *testing.T) {
	for method, want := range map[string]int{
		// The scan due after round 240 takes 2·24 pulls and one exchange.
		`{"kind": "drfc", "start": "best"}`:   40 + 48 + 1,
		`{"kind": "oracle", "start": "best"}`: 40 + 48,
		// Before it comes a probe of 2·6 pulls and one exchange.
		`{"kind": "drfc-probe", "start": "best"}`:  40 + 13 + 49,
		`{"kind": "local-reset", "start": "best"}`: 49,
		// Blocks take 2·50 + 1 rounds. The second ends just after the switch; the third is all new.
		`{"kind": "drfc-seq", "start": "best", "window": 1, "block_size": 50, "probe_gap": 0, "alpha": 0.9}`: 303 - 200,
	} {
		m := outcomeOf(t, vary(t, certain, "methods.1", json.RawMessage(method))).Methods[0]
		if m.Adopted != 1 || m.DelaySum != want || m.FalseSwitches != 0 {
			t.Errorf("%s: adopted %d after %d rounds, want %d", method, m.Adopted, m.DelaySum, want)
		}
	}
}

func TestTheBudgetLadderClimbsOnlyAsFarAsTheGapNeeds(t *testing.T) {
	levelOf := func(m *sim.MethodOutcome) float64 { return m.Extras["level"] }
	before := -1.0
	for _, gap := range []float64{0.4, 0.08, 0.03} {
		s := vary(t, `{"horizon": 20000, "methods": [{"kind": "drfc-adaptive", "monitor_period": 2000}]}`, "world.gap", gap)
		level, sufficient := overSeeds(t, s, 20, levelOf), math.Ceil(math.Log2(0.5/gap))
		if level <= before || level > sufficient {
			t.Errorf("gap %v: level %v, after %v at the wider gap; level %v is enough", gap, level, before, sufficient)
		}
		before = level
	}
}

// The top window fills in 8 blocks, and must then certify for 8 in a row: the 15th anoints the shortest.
func TestDoublingAdoptsNothingBeforeAnointment(t *testing.T) {
	const doubling = `{"world": {"table": [{"from": 1, "means": [[1, 0], [1, 0]]}]}, "methods": [
		{"kind": "drfc-doubling", "start": 2, "min_window": 2, "max_window": 8, "block_size": 40, "probe_gap": 19}]}`
	for horizon, want := range map[int]float64{14*100 + 80: 0, 14*100 + 81: 2} {
		m := outcomeOf(t, vary(t, doubling, "horizon", horizon)).Methods[0]
		if m.Extras["operating_window"] != want || float64(m.Switches) != want {
			t.Errorf("by round %d: window %v and %d adoptions", horizon, m.Extras["operating_window"], m.Switches)
		}
	}
}

func TestEachClusterFindsItsOwnBestArm(t *testing.T) {
	outcome := outcomeOf(t, vary(t, `{"horizon": 240, "agent_clusters": [1, 2, 1], "graph": {"kind": "path"},
		"world": {"table": [{"from": 1, "means": [[1, 0], [0, 1], [1, 0]]}]},
		"methods": [{"kind": "drfc-pers", "start": 1}, {"kind": "drfc", "start": 1}]}`))
	// The scan runs from round 121 to 168 and floods for 2, with agent 2 relaying for the other cluster.
	pers, common := outcome.Methods[0], outcome.Methods[1]
	if pers.PersonalizedRegret != 120+3*24+2 || pers.Switches != 1 || pers.FalseSwitches != 0 || pers.Disagreement != 0 {
		t.Errorf("DRFC-Pers: %+v", pers)
	}
	if common.PersonalizedRegret != common.Regret+240 || common.Regret != 24 {
		t.Errorf("DRFC, which keeps agent 2 on the wrong arm: %+v", common)
	}
}

func TestOneLostBlockDoesNotLeaveAgentsOutOfStep(t *testing.T) {
	s := vary(t, certain, "horizon", 700, "methods.1.start", "best",
		"events", json.RawMessage(`[{"at": 130, "kind": "offline", "agents": [2]}, {"at": 131, "kind": "online"}]`))
	// Agent 2 misses a pull of the first scan, so neither can score it. Both meet at round 240.
	if m := outcomeOf(t, s).Methods[0]; m.Adopted != 1 || m.DelaySum != 40+49 {
		t.Errorf("adopted %d after %d rounds", m.Adopted, m.DelaySum)
	}
}
