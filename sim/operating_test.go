package sim_test

import (
	"math"
	"testing"

	"drfclab/sim"
	"drfclab/sim/scenario"
)

const (
	kAryPoint = `{"agents": 12, "arms": 4, "horizon": 1200, "world": {"gap": 0.1, "switches": [401, 801]},
		"graph": {"kind": "ring", "chords": [2], "p": 0.5, "flood_rounds": 8},
		"methods": [{"kind": "drfc", "scan_budget": 400, "start": "best"}]}`
	driftPoint = `{"agents": 24, "arms": 4, "horizon": 12000,
		"world": {"gap": 0.1, "drift": {"shape": "square", "amplitude": 0.2, "period": 500}},
		"graph": {"kind": "ring", "chords": [6], "p": 0.7, "flood_rounds": 8},
		"methods": [{"kind": "drfc-seq", "start": "best"}]}`
)

// vary parses a scenario, and applies changes given as path, value, path, value….
func vary(t testing.TB, document string, changes ...any) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse([]byte(document))
	for i := 0; err == nil && i < len(changes); i += 2 {
		s, err = s.With(changes[i].(string), changes[i+1])
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func outcomeOf(t testing.TB, s *scenario.Scenario) *sim.Outcome {
	t.Helper()
	outcome, err := sim.Run(s, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

type metric func(m *sim.MethodOutcome) float64

func regretOf(m *sim.MethodOutcome) float64         { return m.Regret }
func decisionRegretOf(m *sim.MethodOutcome) float64 { return m.DecisionRegret }
func anyFalseSwitch(m *sim.MethodOutcome) float64   { return float64(min(1, m.FalseSwitches)) }
func delayOf(m *sim.MethodOutcome) float64          { return float64(m.DelaySum) / float64(m.Adopted) }
func reachOf(m *sim.MethodOutcome) float64          { return float64(m.Reached) / float64(m.Blocks) }

// overSeeds averages the first method's metric over seeds 1 to count.
func overSeeds(t testing.TB, s *scenario.Scenario, count int, of metric) float64 {
	t.Helper()
	sum, seeded := 0.0, s.Clone()
	for seed := range count {
		seeded.Seed = int64(seed + 1)
		sum += of(&outcomeOf(t, seeded).Methods[0])
	}
	return sum / float64(count)
}

// The expected figures are those of an independent implementation of the same rules.
func TestOperatingPoints(t *testing.T) {
	steady := func(changes ...any) *scenario.Scenario {
		return vary(t, kAryPoint, append([]any{"world.switches", nil}, changes...)...)
	}
	dense := func(agents int, kind string) *scenario.Scenario {
		return steady("graph.kind", "erdos-renyi", "graph.p", 0.5, "agents", agents, "methods.1.kind", kind)
	}
	switching := func(gap float64) *scenario.Scenario {
		return vary(t, driftPoint, "world.drift", nil, "horizon", 24000, "world.switches", []int{12001}, "world.gap", gap)
	}
	for _, c := range []struct {
		name  string
		s     *scenario.Scenario
		seeds int
		of    metric
		want  float64
	}{
		{"k-ary regret", vary(t, kAryPoint), 200, regretOf, 862},
		{"k-ary false switches", vary(t, kAryPoint), 200, anyFalseSwitch, 0.02},
		{"C 2", vary(t, kAryPoint, "methods.radius_constant", 2), 100, regretOf, 915},
		{"C 3.19", vary(t, kAryPoint, "methods.radius_constant", 3.19), 100, regretOf, 958},
		{"C 7.26", vary(t, kAryPoint, "methods.radius_constant", 7.26), 100, regretOf, 977},
		{"K 2", steady("arms", 2), 100, regretOf, 326},
		{"K 4", steady(), 100, regretOf, 796},
		{"K 8", steady("arms", 8), 100, regretOf, 1036},
		{"K 16", steady("arms", 16), 100, regretOf, 1196},
		{"N 6", dense(6, "drfc"), 100, regretOf, 401},
		{"N 24", dense(24, "drfc"), 100, regretOf, 1571},
		{"N 48", dense(48, "drfc"), 100, regretOf, 3110},
		{"probe N 6", dense(6, "drfc-probe"), 400, regretOf, 273},
		{"probe N 24", dense(24, "drfc-probe"), 400, regretOf, 574},
		{"probe N 48", dense(48, "drfc-probe"), 400, regretOf, 856},
		{"drift", vary(t, driftPoint), 30, decisionRegretOf, 9967},
		{"drift from arm 2", vary(t, driftPoint, "methods.start", 2), 30, decisionRegretOf, 18560},
		{"delay at gap 0.1", switching(0.1), 30, delayOf, 5954},
		{"delay at gap 0.2", switching(0.2), 30, delayOf, 4528},
		{"reach at p 0.25", vary(t, kAryPoint, "graph.p", 0.25), 200, reachOf, 0.07},
		{"reach at p 0.5", vary(t, kAryPoint), 200, reachOf, 0.99},
	} {
		t.Run(c.name, func(t *testing.T) {
			tolerance := 0.1 * c.want
			if isRate := c.want < 1; isRate {
				tolerance = 0.05
			}
			got := overSeeds(t, c.s, c.seeds, c.of)
			t.Logf("measured %.4g, expected %.4g", got, c.want)
			if !(math.Abs(got-c.want) <= tolerance) {
				t.Errorf("off by more than %.3g", tolerance)
			}
		})
	}
}

// When all 9 checks end after their first block, each costs 48 agents × pulls × 3 arms × 0.1.
func TestClosedFormsAreExact(t *testing.T) {
	for kind, want := range map[string]float64{"drfc": 3110.4, "drfc-probe": 777.6} {
		s := vary(t, kAryPoint, "world.switches", nil, "graph.kind", "erdos-renyi", "graph.p", 0.5, "agents", 48, "methods.1.kind", kind)
		applied := 0
		for s.Seed = 1; s.Seed <= 30; s.Seed++ {
			m := outcomeOf(t, s).Methods[0]
			if m.Blocks != 9 || m.Split.Certifying != 0 {
				continue
			}
			if applied++; m.Regret != want || m.SourceRecords != 9*48*4 {
				t.Errorf("%s, seed %d: regret %v from %v records, want %v", kind, s.Seed, m.Regret, m.SourceRecords, want)
			}
		}
		if applied < 15 {
			t.Errorf("%s: the closed form applied to only %d of 30 seeds", kind, applied)
		}
	}
}
