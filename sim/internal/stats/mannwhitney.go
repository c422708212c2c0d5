package stats

import (
	"math"

	"drfclab/sim/internal/detmath"
)

// exactLimit is the most observations, in both samples together, that get an exact p-value.
const exactLimit = 40

// MannWhitney tests whether x tends to be less than y. Neither may be empty. It returns U, the
// number of pairs in which x is the greater with ties counting a half, and the one-sided p-value.
//
// Up to 40 observations in all, p comes from the exact permutation distribution of the mid-ranks,
// so ties are exact too. Beyond that it is the normal approximation, corrected for ties and
// continuity.
func MannWhitney(x, y []float64) (u, p float64) {
	groups := tieGroups(sorted(x), sorted(y))
	doubledSum := 0
	for _, g := range groups {
		doubledSum += g.fromX * g.doubledRank
	}
	n, m := len(x), len(y)
	u = float64(doubledSum-n*(n+1)) / 2
	switch {
	case len(groups) == 1:
		return u, 1
	case n+m <= exactLimit:
		return u, exactRankTail(groups, n, doubledSum)
	default:
		return u, normalRankTail(groups, float64(n), float64(m), u)
	}
}

// tieGroup is a run of equal observations. Twice their mid-rank is a whole number.
type tieGroup struct {
	size, fromX, doubledRank int
}

// tieGroups merges two sorted samples.
func tieGroups(x, y []float64) []tieGroup {
	var groups []tieGroup
	for i, j := 0, 0; i < len(x) || j < len(y); {
		least := math.Inf(1)
		if i < len(x) {
			least = x[i]
		}
		if j < len(y) {
			least = min(least, y[j])
		}
		below, firstX := i+j, i
		for i < len(x) && x[i] == least {
			i++
		}
		for j < len(y) && y[j] == least {
			j++
		}
		size := i + j - below
		groups = append(groups, tieGroup{size: size, fromX: i - firstX, doubledRank: 2*below + size + 1})
	}
	return groups
}

// exactRankTail is the share of all choices of n observations whose doubled ranks sum to at most limit.
func exactRankTail(groups []tieGroup, n, limit int) float64 {
	// ways[k][s] counts the choices of k of the observations so far that sum to s.
	ways := make([][]int64, n+1)
	for k := range ways {
		ways[k] = make([]int64, limit+1)
	}
	ways[0][0] = 1
	total := 0
	for _, g := range groups {
		for range g.size {
			total++
			for k := min(n, total); k >= 1; k-- {
				for s := g.doubledRank; s <= limit; s++ {
					ways[k][s] += ways[k-1][s-g.doubledRank]
				}
			}
		}
	}
	tail, all := int64(0), int64(1)
	for _, count := range ways[n] {
		tail += count
	}
	for k := 1; k <= n; k++ {
		all = all * int64(total-n+k) / int64(k)
	}
	return float64(tail) / float64(all)
}

// normalRankTail takes U as normal, with mean nm/2 and variance nm/12 · (N+1 - Σ(t³-t)/(N(N-1)))
// for tie groups of sizes t.
func normalRankTail(groups []tieGroup, n, m, u float64) float64 {
	var ties float64
	for _, g := range groups {
		t := float64(g.size)
		ties += float64((t - 1) * t * (t + 1))
	}
	total := n + m
	variance := n * m / 12 * (total + 1 - ties/(total*(total-1)))
	return normalCDF((u + 0.5 - float64(n*m/2)) / math.Sqrt(variance))
}

// normalCDF keeps its relative accuracy far into the lower tail. It uses the power series near the
// centre and Laplace's continued fraction beyond (Abramowitz and Stegun 26.2.11 and 26.2.14).
func normalCDF(z float64) float64 {
	const terms, seriesLimit, underflow = 100, 3, 37
	if z > 0 {
		return 1 - normalCDF(-z)
	}
	x := -z
	if x > underflow {
		return 0
	}
	density := detmath.Exp(-x*x/2) / (math.Sqrt2 * math.SqrtPi)
	if x < seriesLimit {
		sum, term := 0.0, x
		for k := 1; k <= terms; k++ {
			sum += term
			term = term * x * x / float64(2*k+1)
		}
		return 0.5 - float64(density*sum)
	}
	fraction := x
	for k := terms; k >= 1; k-- {
		fraction = x + float64(k)/fraction
	}
	return density / fraction
}
