package variate

import (
	"math"

	"drfclab/sim/internal/detmath"
	"drfclab/sim/internal/rng"
)

// Gamma is a gamma distribution of scale 1.
type Gamma struct{ d, c float64 }

// NewGamma returns the distribution with a shape of at least 1.
func NewGamma(shape float64) Gamma {
	d := shape - 1.0/3
	return Gamma{d: d, c: 1 / math.Sqrt(9*d)}
}

// Draw cubes a shifted normal draw, and seldom has to reject it (Marsaglia and Tsang, 2000).
func (g Gamma) Draw(draws *rng.Stream) float64 {
	for {
		x := Normal(draws)
		root := 1 + float64(g.c*x)
		if root <= 0 {
			continue
		}
		v, square, u := float64(root*root*root), float64(x*x), draws.Float64()
		if u < 1-float64(0.0331*square*square) || detmath.Log(u) < float64(square/2)+float64(g.d*(1-v+detmath.Log(v))) {
			return float64(g.d * v)
		}
	}
}

// Beta is the beta distribution whose two parameters are the shapes of A and B.
type Beta struct{ A, B Gamma }

// Draw returns A's share of the sum of a draw from each.
func (b *Beta) Draw(draws *rng.Stream) float64 {
	first := b.A.Draw(draws)
	return first / (first + b.B.Draw(draws))
}
