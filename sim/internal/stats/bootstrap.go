package stats

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// resamples is the paper's number of bootstrap resamples.
const resamples = 10_000

// Bootstrap gives percentile intervals for the difference of two medians.
//
// The median of a resample depends only on which ranks of the sample land in its middle. A Bootstrap
// draws those ranks once, and serves any number of pairs of samples of its size.
type Bootstrap struct {
	x, y []middle
}

// middle holds the ranks, from 0, of a resample's two middle observations.
type middle struct{ lower, upper int }

// NewBootstrap draws 10,000 resamples for each of two samples of n > 0 observations.
func NewBootstrap(n int, seed uint64) *Bootstrap {
	random := rand.NewPCG(seed, uint64(n))
	draw := func() []middle {
		middles := make([]middle, resamples)
		for i := range middles {
			lower, upper := orderStatistics(random, n, (n-1)/2, n/2)
			middles[i] = middle{min(n-1, int(lower*float64(n))), min(n-1, int(upper*float64(n)))}
		}
		return middles
	}
	return &Bootstrap{x: draw(), y: draw()}
}

// MedianDifference returns the 95% interval of median(x) - median(y), resampling each on its own.
func (b *Bootstrap) MedianDifference(x, y []float64) (low, high float64) {
	x, y = sorted(x), sorted(y)
	differences := make([]float64, resamples)
	for i := range differences {
		differences[i] = ((x[b.x[i].lower] + x[b.x[i].upper]) - (y[b.y[i].lower] + y[b.y[i].upper])) / 2
	}
	slices.Sort(differences)
	const tail = resamples / 40
	return differences[tail-1], differences[resamples-tail]
}

// orderStatistics returns the j-th and k-th least, from 0, of n uniform draws on [0, 1), for j ≤ k.
// It only settles how many draws fall in each half of the interval, and follows the halves that
// matter, which takes about n/32 random words instead of n.
func orderStatistics(random *rand.PCG, n, j, k int) (float64, float64) {
	if n == 1 {
		u := float64(random.Uint64()>>40) / (1 << 24)
		return u, u
	}
	left := heads(random, n)
	switch {
	case k < left:
		a, b := orderStatistics(random, left, j, k)
		return a / 2, b / 2
	case j >= left:
		a, b := orderStatistics(random, n-left, j-left, k-left)
		return (1 + a) / 2, (1 + b) / 2
	default:
		a, _ := orderStatistics(random, left, j, j)
		b, _ := orderStatistics(random, n-left, k-left, k-left)
		return a / 2, (1 + b) / 2
	}
}

// heads counts the heads in n tosses of a fair coin.
func heads(random *rand.PCG, n int) int {
	count := 0
	for ; n > 0; n -= 64 {
		count += bits.OnesCount64(random.Uint64() >> max(0, 64-n))
	}
	return count
}
