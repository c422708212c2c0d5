// Package stats holds the intervals and tests with which studies compare methods.
//
// Every result has the same bits on every platform: each product is rounded before it is added, so
// that no compiler fuses the two, and no elementary function comes from package math.
package stats

import (
	"math"
	"slices"
)

// z975 is the 97.5% quantile of the standard normal distribution.
const z975 = 1.959963984540054

// Estimate is a mean with its 95% confidence interval.
type Estimate struct {
	// N is the number of observations. With fewer than two, SD and HalfWidth are 0.
	N        int
	Mean, SD float64
	// HalfWidth is half the width of the interval from Student's t.
	HalfWidth float64
}

// NewEstimate completes the estimate from n observations with that mean and sample variance.
func NewEstimate(n int, mean, variance float64) Estimate {
	if n < 2 {
		return Estimate{N: n, Mean: mean}
	}
	sd := math.Sqrt(variance)
	return Estimate{N: n, Mean: mean, SD: sd, HalfWidth: t975(n-1) * sd / math.Sqrt(float64(n))}
}

// Mean estimates the mean of xs. Equal observations give exactly their value, and an SD of 0.
func Mean(xs []float64) Estimate {
	if len(xs) == 0 {
		return Estimate{}
	}
	var offset, squares float64
	for _, x := range xs {
		offset += x - xs[0]
	}
	n := float64(len(xs))
	mean := xs[0] + offset/n
	for _, x := range xs {
		squares += float64((x - mean) * (x - mean))
	}
	return NewEstimate(len(xs), mean, squares/max(n-1, 1))
}

// Ratio estimates R = Σtotals / Σcounts, a mean pooled over independent runs that each contribute a
// positive count of cases. The cases of one run need not be independent: the variance is that of
// (total - R·count) / mean count over the runs (Cochran, Sampling Techniques, section 2.11).
func Ratio(totals, counts []float64) Estimate {
	if len(totals) == 0 {
		return Estimate{}
	}
	var total, count, squares float64
	for i := range totals {
		total += totals[i]
		count += counts[i]
	}
	n, ratio := float64(len(totals)), total/count
	for i := range totals {
		residual := (totals[i] - float64(ratio*counts[i])) / (count / n)
		squares += float64(residual * residual)
	}
	return NewEstimate(len(totals), ratio, squares/max(n-1, 1))
}

// Wilson returns the 95% score interval of a share of hits in n > 0 trials. Unlike the t interval,
// it does not shrink to a point when there are no hits.
func Wilson(hits, n int) (low, high float64) {
	const zz = z975 * z975
	k, trials := float64(hits), float64(n)
	spread := float64(z975 * math.Sqrt(k*(trials-k)/trials+zz/4))
	low, high = (k+zz/2-spread)/(trials+zz), (k+zz/2+spread)/(trials+zz)
	if hits == 0 {
		low = 0
	}
	if hits == n {
		high = 1
	}
	return low, high
}

// Median returns the median of xs, which must not be empty.
func Median(xs []float64) float64 {
	s := sorted(xs)
	return (s[(len(s)-1)/2] + s[len(s)/2]) / 2
}

func sorted(xs []float64) []float64 {
	s := slices.Clone(xs)
	slices.Sort(s)
	return s
}

// smallT holds the 97.5% quantiles of Student's t for 1 to 30 degrees of freedom.
var smallT = [...]float64{
	12.7062047362, 4.3026527297, 3.1824463053, 2.7764451052, 2.5705818356,
	2.4469118511, 2.3646242516, 2.3060041352, 2.2621571628, 2.2281388520,
	2.2009851601, 2.1788128297, 2.1603686565, 2.1447866879, 2.1314495456,
	2.1199052992, 2.1098155778, 2.1009220402, 2.0930240544, 2.0859634473,
	2.0796138447, 2.0738730679, 2.0686576104, 2.0638985616, 2.0595385528,
	2.0555294386, 2.0518305165, 2.0484071418, 2.0452296421, 2.0422724563,
}

// t975 is the 97.5% quantile of Student's t. Beyond the table it is the expansion in 1/df of
// Abramowitz and Stegun 26.7.5, which is within 3e-8 there.
func t975(df int) float64 {
	if df <= len(smallT) {
		return smallT[df-1]
	}
	const (
		z, zz = z975, z975 * z975
		g1    = z * (zz + 1) / 4
		g2    = z * ((5*zz+16)*zz + 3) / 96
		g3    = z * (((3*zz+19)*zz+17)*zz - 15) / 384
		g4    = z * ((((79*zz+776)*zz+1482)*zz-1920)*zz - 945) / 92160
	)
	v := float64(df)
	return z + (g1+(g2+(g3+g4/v)/v)/v)/v
}
