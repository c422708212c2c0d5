package study

import (
	"math"
	"testing"

	"drfclab/sim/scenario"
)

func TestMomentsHoldAtTheLimits(t *testing.T) {
	const largest = scenario.MaxAgents * scenario.MaxHorizon
	scale := fixedScale(&scenario.Scenario{Agents: scenario.MaxAgents, Horizon: scenario.MaxHorizon})
	var equal, opposite moments
	for i := range MaxSeeds {
		equal = equal.plus(momentsOf(-largest, scale))
		opposite = opposite.plus(momentsOf(largest*float64(1-2*(i%2)), scale))
	}
	if e := equal.estimate(MaxSeeds, scale); e.Mean != -largest || e.SD != 0 {
		t.Errorf("equal values give %+v", e)
	}
	if e := opposite.estimate(MaxSeeds, scale); e.Mean != 0 || math.Abs(e.SD/largest-1) > 1e-6 {
		t.Errorf("opposite values give %+v", e)
	}
}

func TestImpossibleMomentsAreRecognised(t *testing.T) {
	for _, m := range []moments{{sum: 10, squares: uint128{0, 49}}, {squares: uint128{1 << 63, 0}}, {sum: math.MinInt64}} {
		if _, possible := m.spread(2); possible {
			t.Errorf("%+v passed as the sums of two values", m)
		}
	}
}
