package variate

import (
	"math"
	"slices"
	"testing"

	"drfclab/sim/internal/rng"
)

// checkFit applies the Kolmogorov–Smirnov test at the level 0.001.
func checkFit(t *testing.T, name string, count int, draw func() float64, cdf func(x float64) float64) {
	t.Helper()
	sample := make([]float64, count)
	for i := range sample {
		sample[i] = draw()
	}
	slices.Sort(sample)
	distance := 0.0
	for i, x := range sample {
		distance = max(distance, math.Abs(cdf(x)-(float64(i)+0.5)/float64(count)))
	}
	if limit := 1.95 / math.Sqrt(float64(count)); !(distance < limit) {
		t.Errorf("%s: the sample is %.4f from its distribution, and the limit is %.4f", name, distance, limit)
	}
}

func above(x float64) float64 { return math.Erfc(x/math.Sqrt2) / 2 }

func TestNormalFitsItsDistribution(t *testing.T) {
	draws := rng.New(1, rng.Private).Stream()
	checkFit(t, "normal", 500_000, func() float64 { return Normal(&draws) }, func(x float64) float64 { return above(-x) })
	checkFit(t, "tail", 20_000, func() float64 { return tail(&draws) }, func(x float64) float64 { return 1 - above(x)/above(tailStart) })
}

func TestLayersHaveEqualAreas(t *testing.T) {
	bottom := tailStart*bell(tailStart) + math.Sqrt(2*math.Pi)*above(tailStart)
	top := widths[layers-1] * (1 - heights[layers-1])
	if math.Abs(bottom/layerArea-1) > 1e-9 || math.Abs(top/layerArea-1) > 1e-9 {
		t.Errorf("the bottom layer has area %v and the top %v, want %v", bottom, top, layerArea)
	}
}

// Beta(a, b) is below x when at least a of a+b−1 uniform draws are.
func TestBetaFitsItsDistribution(t *testing.T) {
	draws := rng.New(2, rng.Private).Stream()
	for _, shapes := range [][2]int{{1, 1}, {2, 1}, {1, 30}, {7, 4}, {120, 80}} {
		a, b := shapes[0], shapes[1]
		beta := Beta{A: NewGamma(float64(a)), B: NewGamma(float64(b))}
		checkFit(t, "beta", 50_000, func() float64 { return beta.Draw(&draws) }, func(x float64) float64 {
			n, sum := a+b-1, 0.0
			for k, chance := 0, math.Pow(1-x, float64(n)); k < a; k++ {
				sum += chance
				chance *= float64(n-k) / float64(k+1) * x / (1 - x)
			}
			return 1 - sum
		})
	}
}
