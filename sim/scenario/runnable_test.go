package scenario_test

import (
	"encoding/json"
	"testing"

	"pgregory.net/rapid"

	"drfclab/sim"
	"drfclab/sim/internal/world"
	"drfclab/sim/scenario"
)

// Validation promises the rest of the program that a scenario is safe to use. These tests hold it to
// that, with values from the far ends of every range.

// affordable draws a valid scenario that is quick to run.
func affordable(t *rapid.T) *scenario.Scenario {
	s := scenario.AnyScenario(t)
	if s.Work() > 3e6 {
		t.Skip("too much work")
	}
	t.Log(s.Link(), string(s.Compact()))
	return s
}

func TestValidWorldsKeepTheirMeansInRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const rounding = 2 // billionths: each part is rounded to one
		s := affordable(t)
		for c, more := world.New(s).Start(), true; more; more = c.Next() {
			for agent := range s.Agents {
				for arm, mean := range c.Row(agent) {
					if mean < -rounding || mean > world.One+rounding {
						t.Fatalf("agent %d has a mean of %d billionths for arm %d at round %d", agent+1, mean, arm+1, c.From)
					}
				}
			}
		}
	})
}

func TestValidScenariosGiveFiniteResults(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := affordable(t)
		outcome, err := sim.Run(s, sim.Options{Samples: 4})
		if err != nil {
			t.Fatal(err)
		}
		// JSON has no NaN or infinity, so encoding finds them in any field.
		if _, err := json.Marshal([]any{outcome, sim.Bounds(s)}); err != nil {
			t.Fatal(err)
		}
	})
}

func TestEveryFixMendsItsWarning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := affordable(t)
		for _, warning := range sim.Advise(s) {
			if warning.Fix == nil {
				continue
			}
			mended, err := s.With(warning.Fix.Path, warning.Fix.Value)
			if err != nil {
				t.Fatalf("%s: %v", warning.Message, err)
			}
			for _, left := range sim.Advise(mended) {
				if left.Code == warning.Code && left.Method == warning.Method {
					t.Fatalf("%q became %q", warning.Message, left.Message)
				}
			}
		}
	})
}
