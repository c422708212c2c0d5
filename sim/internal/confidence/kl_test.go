package confidence

import (
	"math"
	"testing"
)

func TestKLCheckValues(t *testing.T) {
	for _, c := range []struct{ got, want, within float64 }{
		{KL(0.1, 0.9), 1.75777966, 1e-8},
		{KL(0.4, 0.5), 0.02013551, 1e-8},
		{KL(0, 0.5), math.Ln2, 1e-15},
		{KL(1, 0.5), math.Ln2, 1e-15},
		{KLUpper(0.5, 0.2), 0.787089, 1e-6},
		{KLUpper(0, 2), 1 - math.Exp(-2), 1e-12},
		{KLUpper(1, 2), 1, 0},
		{KLUpper(0.3, 0), 0.3, 0},
		{GapError(0.6, 0.4, 50), 0.1, 1e-15},
	} {
		if !(math.Abs(c.got-c.want) <= c.within) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

// The grid spans what a run can ask for: up to ten million pulls, and so levels from 1e-6 to 16.
func TestKLUpperAgreesWithBisection(t *testing.T) {
	for _, p := range []float64{1e-7, 1e-3, 0.1, 0.35, 0.5, 0.8, 0.99, 1 - 1e-7} {
		for level := 1e-7; level < 20; level *= 1.7 {
			low, high := p, 1.0
			for range 60 {
				if q := (low + high) / 2; p*math.Log(p/q)+(1-p)*math.Log((1-p)/(1-q)) <= level {
					low = q
				} else {
					high = q
				}
			}
			if got := KLUpper(p, level); !(math.Abs(got-low) < 1e-11) {
				t.Errorf("KLUpper(%v, %v) = %v, want %v", p, level, got, low)
			}
		}
	}
}
