package stats

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// near fails unless got is within a relative tolerance of want.
func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

func normalSample(random *rand.Rand, n int, mean float64) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = mean + random.NormFloat64()
	}
	return xs
}

func TestTQuantileAgreesWithGonum(t *testing.T) {
	for df := 1; df < 100_000; df += 1 + df/40 {
		near(t, "t975", t975(df), distuv.StudentsT{Sigma: 1, Nu: float64(df)}.Quantile(0.975), 2e-8)
	}
}

// Student's 1908 sleep data: the paired differences have mean 1.58 and the interval 0.70 to 2.46.
func TestMeanOfTheSleepData(t *testing.T) {
	e := Mean([]float64{1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4})
	near(t, "low", e.Mean-e.HalfWidth, 0.7001142, 1e-6)
	near(t, "high", e.Mean+e.HalfWidth, 2.4598858, 1e-6)
}

func TestMeanAgreesWithGonumFarFromZero(t *testing.T) {
	xs := normalSample(rand.New(rand.NewPCG(1, 1)), 500, 1e9)
	mean, sd := stat.MeanStdDev(xs, nil)
	near(t, "mean", Mean(xs).Mean, mean, 1e-14)
	near(t, "sd", Mean(xs).SD, sd, 1e-9)
}

func TestEqualObservationsHaveNoSpread(t *testing.T) {
	for _, xs := range [][]float64{{0.1}, {0.1, 0.1, 0.1}} {
		if got, want := Mean(xs), (Estimate{N: len(xs), Mean: 0.1}); got != want {
			t.Errorf("Mean(%v) = %+v, want %+v", xs, got, want)
		}
	}
}

func TestRatioPoolsItsCases(t *testing.T) {
	near(t, "pooled mean", Ratio([]float64{10, 90}, []float64{1, 3}).Mean, 25, 0)
	equalCounts := Ratio([]float64{2, 4, 12}, []float64{2, 2, 2})
	near(t, "half width", equalCounts.HalfWidth, Mean([]float64{1, 2, 6}).HalfWidth, 1e-14)
}

// The examples of Newcombe, Statistics in Medicine 17 (1998), 857-872.
func TestWilsonAgreesWithNewcombe(t *testing.T) {
	for _, c := range []struct {
		hits, n   int
		low, high float64
	}{{81, 263, 0.2553, 0.3662}, {15, 148, 0.0624, 0.1605}, {0, 20, 0, 0.1611}, {1, 29, 0.0061, 0.1718}} {
		low, high := Wilson(c.hits, c.n)
		if math.Abs(low-c.low) > 5e-5 || math.Abs(high-c.high) > 5e-5 {
			t.Errorf("Wilson(%d, %d) = %v, %v, want %v, %v", c.hits, c.n, low, high, c.low, c.high)
		}
	}
}

func TestMedian(t *testing.T) {
	near(t, "odd", Median([]float64{9, 1, 4}), 4, 0)
	near(t, "even", Median([]float64{9, 1, 4, 2}), 3, 0)
}
