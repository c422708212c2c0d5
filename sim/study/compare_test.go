package study

import (
	"testing"

	"drfclab/sim/internal/stats"
)

func TestComparisonsFavourTheBetterMethod(t *testing.T) {
	// The same method is worse with checks four times as often, and more often wrong with a tiny radius.
	const document = `{"horizon": 1200, "world": {"gap": 0.1}, "methods": [
		{"kind": "drfc", "start": "best", "monitor_period": 480},
		{"kind": "drfc", "start": "best", "monitor_period": 120, "block_size": 4, "radius_constant": 0.01}]}`
	s := newStudy(document, 30)
	c := must(must(s.Plan(1e9)).Run(t.Context(), Options{})).Comparisons()[0]
	if c.Method != 1 || *c.Ratio <= 1 || c.Low <= 0 || c.Low > c.Difference || c.High < c.Difference || c.Regret.Holm > 1e-4 || c.FalseSwitch.Holm > 1e-4 {
		t.Errorf("against the worse method: %+v, ratio %v, Fisher %+v", c, *c.Ratio, c.FalseSwitch)
	}
	s.Reference = 2
	reversed := must(must(s.Plan(1e9)).Run(t.Context(), Options{})).Comparisons()[0]
	if reversed.Method != 0 || reversed.Difference != -c.Difference || reversed.Regret.P < 0.99 || reversed.FalseSwitch.P < 0.99 {
		t.Errorf("against the better method: %+v", reversed)
	}
}

func TestAllTestsOfAStudyAreOneFamily(t *testing.T) {
	var raw, adjusted []float64
	for _, c := range must(newPlan(small, 12, "graph.p=0.5,0.7,1").Run(t.Context(), Options{})).Comparisons() {
		raw, adjusted = append(raw, c.Regret.P, c.FalseSwitch.P), append(adjusted, c.Regret.Holm, c.FalseSwitch.Holm)
	}
	if len(raw) != 6 {
		t.Fatalf("three cells gave %d tests, want 6", len(raw))
	}
	for i, want := range stats.Holm(raw) {
		near(t, "adjusted p", adjusted[i], want)
	}
}

func TestOneSeedIsNotCompared(t *testing.T) {
	if got := must(newPlan(small, 1).Run(t.Context(), Options{})).Comparisons(); len(got) != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestRoundingErrorIsNoDifference(t *testing.T) {
	x, y := []float64{3110.4, 1e-13, 0.0001}, []float64{3110.4000000000005, 0, 0.0002}
	if roundTogether(x, y); x[0] != y[0] || x[1] != y[1] || x[2] >= y[2] {
		t.Errorf("got %v and %v", x, y)
	}
}
