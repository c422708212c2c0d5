package detect

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The standard tables give a two-sided chart with slack 0.5 and threshold 4 these average run lengths.
func TestCUSUMRunLengths(t *testing.T) {
	const runs = 4000
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct{ shift, want float64 }{{0, 168}, {1, 8.38}, {-1, 8.38}} {
		length := 0.0
		for range runs {
			for chart := (CUSUM{}); !chart.Exceeds(4); length++ {
				chart.Add(c.shift+random.NormFloat64(), 0.5)
			}
		}
		if got := length / runs; math.Abs(got/c.want-1) > 0.05 {
			t.Errorf("shift %v: an alarm takes %.1f values, want %v", c.shift, got, c.want)
		}
	}
}
