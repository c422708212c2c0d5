package confidence

import (
	"math"
	"testing"
)

// block pools the records of sources given as {mean of arm 0, weight, pulls seen}.
func block(sources ...[3]float64) Sample {
	sum := make(Sample, Width(1))
	for _, source := range sources {
		record := make(Sample, Width(1))
		record[0] = source[0]
		record.Weigh(source[1], int(source[2]))
		for i := range sum {
			sum[i] += record[i]
		}
	}
	return sum
}

func TestEstimatorsFollowTheirFormulas(t *testing.T) {
	for name, c := range map[string]struct {
		expected    int
		sample      Sample
		mean, count float64
	}{
		"equal agents":       {0, block([3]float64{0.2, 1, 6}, [3]float64{0.8, 1, 6}), 0.5, 12},
		"unequal counts":     {0, block([3]float64{0.2, 1, 3}, [3]float64{0.8, 1, 6}), 0.5, 8},
		"weighted by sample": {0, block([3]float64{0.2, 3, 3}, [3]float64{0.8, 6, 6}), 0.6, 9},
		"inverse propensity": {0, block([3]float64{0.2, 4, 6}, [3]float64{0.8, 1, 6}), 0.32, 6 * 25.0 / 17},
		"naive, 2 of 4":      {4, block([3]float64{0.2, 1, 6}, [3]float64{0.8, 1, 6}), 0.25, 12},
	} {
		pool, arms, passing := NewPool(1, c.expected), []int{0}, block([3]float64{1, 1, 1})
		pool.Add(arms, passing)
		pool.Add(arms, c.sample)
		pool.Add(arms, c.sample)
		pool.Remove(arms, passing)
		if math.Abs(pool.Mean(0)-c.mean) > 1e-12 || math.Abs(pool.Count(0)-2*c.count) > 1e-9 {
			t.Errorf("%s: mean %v from %v, want %v from %v", name, pool.Mean(0), pool.Count(0), c.mean, 2*c.count)
		}
	}
}

func TestRadiiGiveThePapersFigures(t *testing.T) {
	for name, c := range map[string]struct{ got, want, within float64 }{
		"worst-case C at horizon 1200":  {TheoremConstant(4, 1200, 0.1), 7.26, 0.005},
		"worst-case C at horizon 24000": {TheoremConstant(4, 24000, 0.1), 8.41, 0.005},
		"β after one block":             {ScanRadius(7.26, 12*24), 0.43, 0.005},
		"2r at the drift point":         {2 * WindowRadius(WindowLog(720, 4, 12000, 0.1), 24*720), 0.085, 0.002},
		"blocks until β ≤ Δ/4":          {float64(ScanBlocks(1.15, 12, 24, 0.1)), 8, 0},
		"the price of a later start":    {AnytimeLog(720, 4, 10, 0.1) - AnytimeLog(720, 4, 1, 0.1), math.Log(100), 1e-12},
	} {
		if math.Abs(c.got-c.want) > c.within {
			t.Errorf("%s: %v, want %v", name, c.got, c.want)
		}
	}
}
