package stats

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

// Hollander and Wolfe's permeability data, the example of R's wilcox.test: W = 35 of 50, p = 0.1272.
func TestMannWhitneyOnThePermeabilityData(t *testing.T) {
	term := []float64{0.80, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46}
	early := []float64{1.15, 0.88, 0.90, 0.74, 1.21}
	u, p := MannWhitney(early, term)
	near(t, "U", u, 15, 0)
	near(t, "p", p, 0.1272, 1e-4)
}

// Mann and Whitney's own table, for two samples of three.
func TestMannWhitneyOnTheSmallestTables(t *testing.T) {
	for _, c := range []struct {
		x, y []float64
		p    float64
	}{
		{[]float64{1, 2, 3}, []float64{4, 5, 6}, 0.05},
		{[]float64{1, 2, 4}, []float64{3, 5, 6}, 0.1},
		{[]float64{1, 2, 5}, []float64{3, 4, 6}, 0.2},
		{[]float64{1, 2, 6}, []float64{3, 4, 5}, 0.35},
		{[]float64{1}, []float64{2}, 0.5},
		{[]float64{2}, []float64{1}, 1},
		{slices.Repeat([]float64{7}, 30), slices.Repeat([]float64{7}, 30), 1},
	} {
		_, p := MannWhitney(c.x, c.y)
		near(t, "p", p, c.p, 1e-15)
	}
}

func pairsAbove(x, y []float64) float64 {
	u := 0.0
	for _, a := range x {
		for _, b := range y {
			if a > b {
				u++
			} else if a == b {
				u += 0.5
			}
		}
	}
	return u
}

func TestMannWhitneyWithTiesAgreesWithEveryPermutation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 100 {
		n := 1 + random.IntN(6)
		pool := make([]float64, n+1+random.IntN(6))
		for i := range pool {
			pool[i] = float64(random.IntN(4))
		}
		u, p := MannWhitney(pool[:n], pool[n:])
		near(t, "U", u, pairsAbove(pool[:n], pool[n:]), 0)

		choices, atMost := combin.Combinations(len(pool), n), 0
		for _, chosen := range choices {
			var x, y []float64
			for i, value := range pool {
				if slices.Contains(chosen, i) {
					x = append(x, value)
				} else {
					y = append(y, value)
				}
			}
			if pairsAbove(x, y) <= u {
				atMost++
			}
		}
		near(t, "p", p, float64(atMost)/float64(len(choices)), 1e-14)
	}
}

// The expected values are those of R's wilcox.test and SciPy's mannwhitneyu.
func TestMannWhitneyOnLargeSamples(t *testing.T) {
	var low, high, tiedLow, tiedHigh []float64
	for i := range 30 {
		low, high = append(low, float64(i)), append(high, float64(30+i))
		tiedLow, tiedHigh = append(tiedLow, float64(i%5)), append(tiedHigh, float64(1+i%6))
	}
	_, p := MannWhitney(low, high)
	near(t, "p without overlap", p, 1.509929679581076e-11, 1e-9)
	_, p = MannWhitney(tiedLow, tiedHigh)
	near(t, "p with ties", p, 0.0008468534466109966, 1e-9)
}

func TestNormalCDFAgreesWithGonum(t *testing.T) {
	for z := -36.0; z < 8; z += 0.0625 {
		near(t, "normalCDF", normalCDF(z), distuv.UnitNormal.CDF(z), 1e-11)
	}
}
