package stats

import "testing"

// The expected values are those of R's p.adjust.
func TestHolm(t *testing.T) {
	for _, c := range []struct{ raw, adjusted []float64 }{
		{[]float64{0.01, 0.04, 0.03, 0.005}, []float64{0.03, 0.06, 0.06, 0.02}},
		{[]float64{0.02, 0.02, 0.9}, []float64{0.06, 0.06, 0.9}},
		{[]float64{0.7, 0.6}, []float64{1, 1}},
	} {
		for i, p := range Holm(c.raw) {
			near(t, "adjusted p", p, c.adjusted[i], 1e-14)
		}
	}
}
