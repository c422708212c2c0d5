package detmath

import "math"

// Log reduces its argument to within 1/256 of a knot j/128 in [3/4, 3/2]. One is a knot, so
// logarithms near zero keep their precision.
const (
	knotsPerUnit = 128
	firstKnot    = 96
	lastKnot     = 192
)

type knot struct{ log, inverse float64 }

var knots = func() (table [256]knot) {
	atanh := make([]float64, 16)
	for k := range atanh {
		atanh[k] = 2 / float64(2*k+1)
	}
	for j := firstKnot; j <= lastKnot; j++ {
		s := float64(j-knotsPerUnit) / float64(j+knotsPerUnit)
		table[j] = knot{log: s * horner(s*s, atanh), inverse: knotsPerUnit / float64(j)}
	}
	return table
}()

// Log returns the natural logarithm of a finite x, or -Inf when x is below the least normal number.
func Log(x float64) float64 {
	if x < 0x1p-1022 {
		return math.Inf(-1)
	}
	bits := math.Float64bits(x)
	exponent := int64(bits-0x3fe8000000000000) >> 52 // so that m is in [3/4, 3/2)
	m := math.Float64frombits(bits - uint64(exponent)<<52)
	j := int64(float64(m*knotsPerUnit) + 0.5)
	near := &knots[uint8(j)]
	r := float64((m - float64(float64(j)/knotsPerUnit)) * near.inverse)

	// ln(1+r) to the seventh power, in pairs of terms that the processor can work on at once.
	r2 := r * r
	low := float64(r*(1.0/3)) - 1.0/2
	mid := float64(r*(1.0/5)) - 1.0/4
	high := float64(r*(1.0/7)) - 1.0/6
	tail := low + float64(r2*(mid+float64(r2*high)))
	return float64(float64(exponent)*math.Ln2) + near.log + (r + float64(r2*tail))
}
