package study

import (
	"math"
	"math/bits"

	"drfclab/sim/internal/stats"
	"drfclab/sim/scenario"
)

// fixedBits bounds a fixed-point value. With MaxSeeds below 2^20, a sum fits 63 bits, and its square
// 128.
const fixedBits = 42

// fixedScale is the power of two that turns a scenario's regrets into whole numbers below 2^42. No
// regret exceeds agents × horizon.
func fixedScale(s *scenario.Scenario) float64 {
	return math.Ldexp(1, fixedBits-bits.Len64(uint64(s.Agents)*uint64(s.Horizon)))
}

// moments sums one point of a curve over the seeds. Unlike floats, whole numbers give the same sum in
// any order, which is why a study's curves do not depend on its workers or shards.
type moments struct {
	sum     int64
	squares uint128
}

func momentsOf(x, scale float64) moments {
	fixed := int64(math.Round(x * scale))
	return moments{sum: fixed, squares: square(fixed)}
}

func (m moments) plus(other moments) moments {
	low, carry := bits.Add64(m.squares.low, other.squares.low, 0)
	return moments{sum: m.sum + other.sum, squares: uint128{m.squares.high + other.squares.high + carry, low}}
}

// spread is n·Σx² - (Σx)², which is n(n-1) times the variance. It reports false for sums that no n
// fixed-point values can have.
func (m moments) spread(n int) (uint128, bool) {
	count := uint64(n)
	if m.squares.high >= count<<(2*fixedBits-64) {
		return uint128{}, false
	}
	carry, low := bits.Mul64(m.squares.low, count)
	squared := square(m.sum)
	low, borrow := bits.Sub64(low, squared.low, 0)
	high, borrow := bits.Sub64(m.squares.high*count+carry, squared.high, borrow)
	return uint128{high, low}, borrow == 0
}

func (m moments) estimate(n int, scale float64) stats.Estimate {
	spread, _ := m.spread(n)
	count := float64(n)
	variance := (float64(float64(spread.high)*(1<<64)) + float64(spread.low)) / (count * max(count-1, 1))
	return stats.NewEstimate(n, float64(m.sum)/count/scale, variance/(scale*scale))
}

type uint128 struct{ high, low uint64 }

func square(x int64) uint128 {
	magnitude := uint64(max(x, -x))
	high, low := bits.Mul64(magnitude, magnitude)
	return uint128{high, low}
}
