package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// A resample's k-th least observation has rank at most r when more than k of its n draws do.
func TestMiddleRanksFollowTheBinomialLaw(t *testing.T) {
	for _, n := range []int{2, 7, 30, 201} {
		middles := NewBootstrap(n, 1).x
		for rank := range n - 1 {
			var lower, upper float64
			for _, m := range middles {
				if m.lower <= rank {
					lower++
				}
				if m.upper <= rank {
					upper++
				}
			}
			draws := distuv.Binomial{N: float64(n), P: float64(rank+1) / float64(n)}
			if math.Abs(lower/resamples-draws.Survival(float64((n-1)/2))) > 0.02 ||
				math.Abs(upper/resamples-draws.Survival(float64(n/2))) > 0.02 {
				t.Errorf("n = %d: %v and %v resamples have their middle at or below rank %d", n, lower, upper, rank)
			}
		}
	}
}

func TestBootstrapAgreesWithPlainResampling(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	x, y := normalSample(random, 30, 5), normalSample(random, 30, 0)
	resample := func(xs []float64) []float64 {
		drawn := make([]float64, len(xs))
		for i := range drawn {
			drawn[i] = xs[random.IntN(len(xs))]
		}
		return drawn
	}
	differences := make([]float64, resamples)
	for i := range differences {
		differences[i] = Median(resample(x)) - Median(resample(y))
	}
	slices.Sort(differences)

	low, high := NewBootstrap(30, 1).MedianDifference(x, y)
	near(t, "low", low, differences[250], 0.01)
	near(t, "high", high, differences[9750], 0.01)
}

func TestBootstrapOfOneObservationIsAPoint(t *testing.T) {
	if low, high := NewBootstrap(1, 1).MedianDifference([]float64{5}, []float64{2}); low != 3 || high != 3 {
		t.Errorf("interval = %v to %v, want 3 to 3", low, high)
	}
}
