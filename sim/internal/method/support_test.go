package method_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"drfclab/sim"
	"drfclab/sim/scenario"
)

var (
	adoptingBaselines = []string{"cusum-reset", "dec-cusum", "dl-glr-klucb", "dl-adr", "periodic-tournament", "adaptive-tournament"}
	loneLearners      = []string{"ucb", "kl-ucb", "thompson", "sw-ucb", "d-ucb", "cusum-ucb", "glr-klucb"}
)

func parse(t testing.TB, format string, args ...any) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse(fmt.Appendf(nil, format, args...))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// play runs a scenario at a seed, and returns its first method's outcome.
func play(t testing.TB, s *scenario.Scenario, seed int) sim.MethodOutcome {
	t.Helper()
	s.Seed = int64(seed)
	outcome, err := sim.Run(s, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Methods[0]
}

// segment writes a segment of a table world, with a row of means for each agent.
func segment(from int, means ...[]float64) string {
	rows, _ := json.Marshal(means)
	return fmt.Sprintf(`{"from": %d, "means": %s}`, from, rows)
}
