package agent

import (
	"fmt"
	"math"
	"testing"

	"drfclab/sim/internal/rng"
	"drfclab/sim/internal/world"
)

func oneRound(arms []int, key rng.Key, round int) *turn {
	means := []int32{world.One / 5, world.One, world.One / 2, 0, world.One / 3, world.One, world.One}
	return &turn{arms: arms, means: means, weights: []uint64{7}, draws: key.From(round), shuffle: math.MaxUint32}
}

func TestBothUrnsTakeTheSamePulls(t *testing.T) {
	for _, arms := range [][]int{{2}, {0, 4}, {1, 2, 3}, {0, 2, 4, 6}} {
		for _, pulls := range []int{1, 6, mostInALane / len(arms)} {
			var small smallUrn
			var large largeUrn
			small.fill(len(arms), pulls)
			large.fill(len(arms), pulls, pulls)
			counts := map[int]int{}
			for round := range len(arms) * pulls {
				got, want := small.play(oneRound(arms, 1, round)), large.play(oneRound(arms, 1, round))
				if counts[got.last]++; got != want {
					t.Fatalf("%v × %d, round %d: %+v and %+v", arms, pulls, round, got, want)
				}
			}
			for i, arm := range arms {
				if counts[arm] != pulls || small.winsOf(i) != large.winsOf(i) {
					t.Errorf("%v × %d: arm %d was pulled %d times, for %d and %d", arms, pulls, arm, counts[arm], small.winsOf(i), large.winsOf(i))
				}
			}
		}
	}
}

// Three arms, two pulls each, can be ordered in 6!/2³ = 90 ways.
func TestEveryOrderIsEquallyLikely(t *testing.T) {
	const blocks, orders = 45_000, 90
	arms, seen := []int{1, 5, 6}, map[string]float64{}
	for block := range blocks {
		var urn largeUrn
		urn.fill(3, 2, 1)
		var order [6]int
		for round := range order {
			order[round] = urn.play(oneRound(arms, rng.Key(9).Sub(block), round)).last
		}
		if seen[fmt.Sprint(order)]++; urn.winsOf(0) != 1 || urn.winsOf(2) != 1 {
			t.Fatalf("of two sure rewards, one seen, it counts %d and %d", urn.winsOf(0), urn.winsOf(2))
		}
	}
	for order, count := range seen {
		if len(seen) != orders || math.Abs(count-blocks/orders) > 4.5*math.Sqrt(blocks/orders) {
			t.Fatalf("%s, one of %d orders, came %v times", order, len(seen), count)
		}
	}
}
