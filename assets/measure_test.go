package assets_test

import (
	"testing"

	"drfclab/sim"
	"drfclab/sim/scenario"
)

// usualSeeds is enough to tell a rate near 0 from one near 1, which is what most scenarios claim.
const usualSeeds = 30

// runs holds one method's results for seeds 1, 2 and so on.
type runs []sim.MethodOutcome

// simulate returns the runs of each of a scenario's methods.
func simulate(t *testing.T, s *scenario.Scenario, seeds int) []runs {
	t.Helper()
	all := make([]runs, len(s.Methods))
	for seed := 1; seed <= seeds; seed++ {
		for index, result := range runOnce(t, with(t, s, "seed", seed)).Methods {
			all[index] = append(all[index], result)
		}
	}
	return all
}

func runOnce(t *testing.T, s *scenario.Scenario) *sim.Outcome {
	t.Helper()
	outcome, err := sim.Run(s, sim.Options{Samples: 2})
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

// pair returns the runs of a built-in scenario's first two methods.
func pair(t *testing.T, id string) (first, second runs) {
	t.Helper()
	all := simulate(t, builtIn(t, id), usualSeeds)
	return all[0], all[1]
}

func with(t *testing.T, s *scenario.Scenario, path string, value any) *scenario.Scenario {
	t.Helper()
	changed, err := s.With(path, value)
	if err != nil {
		t.Fatal(err)
	}
	return changed
}

type metric func(*sim.MethodOutcome) float64

func (r runs) mean(of metric) float64 {
	sum := 0.0
	for i := range r {
		sum += of(&r[i])
	}
	return sum / float64(len(r))
}

func regret(m *sim.MethodOutcome) float64       { return m.DecisionRegret }
func certifying(m *sim.MethodOutcome) float64   { return m.Split.Certifying }
func disagreement(m *sim.MethodOutcome) float64 { return float64(m.Disagreement) }
func reach(m *sim.MethodOutcome) float64        { return float64(m.Reached) / float64(m.Blocks) }
func falseSwitch(m *sim.MethodOutcome) float64  { return indicator(m.FalseSwitches > 0) }
func moved(m *sim.MethodOutcome) float64        { return indicator(m.Switches > 0) }
func adoptedAll(m *sim.MethodOutcome) float64   { return indicator(m.Adopted > 0 && m.Missed == 0) }

// lateRegret is what the second half of the run adds.
func lateRegret(m *sim.MethodOutcome) float64 { return m.DecisionCurve[2] - m.DecisionCurve[1] }

func extra(name string) metric {
	return func(m *sim.MethodOutcome) float64 { return m.Extras[name] }
}

// delay is the mean over all adopted switches.
func (r runs) delay() float64 {
	return r.mean(func(m *sim.MethodOutcome) float64 { return float64(m.DelaySum) }) /
		r.mean(func(m *sim.MethodOutcome) float64 { return float64(m.Adopted) })
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func wantBetween(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	if !(got >= least && got <= most) {
		t.Errorf("%s is %.4g, want %.4g to %.4g", what, got, least, most)
	}
}

// wantTimes checks that one positive figure is at least some multiple of another.
func wantTimes(t *testing.T, what string, larger, factor, smaller float64) {
	t.Helper()
	if !(larger > 0 && larger >= factor*smaller) {
		t.Errorf("%s: %.4g is not %g times %.4g", what, larger, factor, smaller)
	}
}

// wantFollows checks that each method nearly always adopts every switch, and nearly never a wrong arm.
func wantFollows(t *testing.T, methods ...runs) {
	t.Helper()
	for _, r := range methods {
		wantBetween(t, "the adopt rate", r.mean(adoptedAll), 0.9, 1)
		wantBetween(t, "the false-switch rate", r.mean(falseSwitch), 0, 0.1)
	}
}

// wantMisled checks that the first method switches falsely in most runs, and the second in none.
func wantMisled(t *testing.T, misled, sound runs) {
	t.Helper()
	wantBetween(t, "the misled method's false-switch rate", misled.mean(falseSwitch), 0.7, 1)
	wantBetween(t, "the sound method's false-switch rate", sound.mean(falseSwitch), 0, 0)
}
