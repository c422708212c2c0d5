package confidence

import (
	"math"

	"drfclab/sim/internal/detmath"
)

// KL returns kl(p, q) = p·ln(p/q) + (1−p)·ln((1−p)/(1−q)), the divergence between two Bernoulli
// distributions. q must be strictly between 0 and 1. A p that rounding took outside [0, 1] is harmless.
func KL(p, q float64) float64 { return relativeEntropy(p, q) + relativeEntropy(1-p, 1-q) }

func relativeEntropy(p, q float64) float64 {
	if p <= 0 {
		return 0
	}
	return float64(p * detmath.Log(p/q))
}

// KLUpper returns the largest q with kl(p, q) ≤ level, which is kl-UCB's index.
//
// It takes Newton steps down from an upper bound. kl is convex in q, so they never overshoot.
func KLUpper(p, level float64) float64 {
	if p >= 1 || level <= 0 {
		return p
	}
	q := klCeiling(p, level)
	for p < q && q < 1 {
		step := (KL(p, q) - level) * q * (1 - q) / (q - p)
		// The error is squared at each step, so after one this small none is left.
		if q -= step; step <= max(1e-7*min(q-p, 1-q), 1e-15) {
			break
		}
	}
	return q
}

// klCeiling bounds KLUpper from above.
func klCeiling(p, level float64) float64 {
	// kl(p, q) ≥ (q−p)² / 2v, where v is the largest variance of any mean from p up.
	widest := max(p, 0.5)
	q := p + math.Sqrt(2*widest*(1-widest)*level)
	if q < float64((1+p)/2) {
		return q
	}
	// Towards 1, taking q = 1 in the first term of kl gives a bound that stays below 1.
	return min(q, 1-float64((1-p)*detmath.Exp((relativeEntropy(p, 1)-level)/(1-p))))
}

// GapError returns sqrt(2·m·(1−m) / count), the standard error of the gap between two arms with count
// rewards each, if both have the mean m that lies halfway between their estimates.
func GapError(a, b, count float64) float64 {
	m := float64((a + b) / 2)
	return math.Sqrt(max(0, 2*m*(1-m)) / count)
}
