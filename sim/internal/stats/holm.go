package stats

import (
	"cmp"
	"slices"
)

// Holm adjusts a family of m p-values so that the chance of any false rejection is at most the level
// they are held against. The k-th least is multiplied by m-k+1, and never falls below the one before.
func Holm(ps []float64) []float64 {
	order := make([]int, len(ps))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(ps[i], ps[j]) })

	adjusted := make([]float64, len(ps))
	floor := 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(ps)-rank)*ps[i]))
		adjusted[i] = floor
	}
	return adjusted
}
