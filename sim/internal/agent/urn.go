package agent

import (
	"slices"

	"drfclab/sim/internal/rng"
	"drfclab/sim/internal/world"
)

// An urn holds a block's remaining pulls, as a count for each kind. Every round takes out the pull
// at a random rank, which gives a uniformly random order without storing one.
//
// The two urns take out the same pulls. The small one fits in registers, and is twice as fast.

// turn is what an urn needs to play a span.
type turn struct {
	arms    []int
	means   []int32
	weights []uint64
	draws   rng.Stream
	// shuffle is all ones, or zero to take the pulls in order.
	shuffle uint32
}

// takings is what came of a turn.
type takings struct {
	earned int64
	digest uint64
	last   int
}

// smallUrn serves up to four arms whose rewards are all seen. Each word is four lanes of 16 bits.
type smallUrn struct {
	upTo uint64 // the pulls left of each arm and those before it
	wins uint64 // likewise a running total
}

const (
	lanes       = 4
	laneBits    = 16
	topLane     = laneBits * (lanes - 1)
	laneMask    = 1<<laneBits - 1
	everyLane   = 0x0001_0001_0001_0001
	mostInALane = laneMask / 2 // which leaves the top bit free for comparing
)

func (u *smallUrn) fill(arms, pulls int) {
	each := uint64(pulls) * everyLane >> (laneBits * (lanes - arms))
	u.upTo, u.wins = each*everyLane, 0
}

func (u *smallUrn) winsOf(index int) int { return ownLane(u.wins, index) }

// ownLane returns one arm's count from a word of running totals.
func ownLane(totals uint64, index int) int {
	return int((totals - totals<<laneBits) >> (laneBits * uint(index%lanes)) & laneMask)
}

// lane describes the arm of one lane.
type lane struct {
	arm uint64
	// below is the least top half of a draw that does not pay.
	below uint64
}

// play leaves out of its loop all that it can, since a register more would spill.
func (u *smallUrn) play(t *turn) (took takings) {
	var byTail [lanes + 1]lane // by how many lanes lie at or after the arm's
	for i, arm := range t.arms {
		byTail[lanes-i] = lane{arm: uint64(arm), below: (uint64(t.means[arm])<<32 + world.One - 1) / world.One}
	}
	before, upTo, wins, draws := u.upTo, u.upTo, u.wins, t.draws
	left, tail := upTo>>topLane&uint64(t.shuffle), uint64(0)
	step := uint64(t.shuffle & 1)
	for _, weight := range t.weights {
		var draw uint64
		draw, draws = draws.Next()
		rank := uint64(uint32(draw)) * left >> 32
		left -= step
		beyond := (upTo + (rank^mostInALane)*everyLane) >> (laneBits - 1) & everyLane // 1 where upTo > rank
		upTo -= beyond
		tail = beyond * everyLane >> topLane
		wins += beyond & uint64(int64(draw>>32-byTail[tail].below)>>63)
		took.digest += byTail[tail].arm * weight
	}
	u.upTo, u.wins, took.last = upTo, wins, int(byTail[tail].arm)
	for i, arm := range t.arms {
		took.earned += int64(ownLane(before-upTo, i)) * int64(t.means[arm])
	}
	return took
}

// largeUrn serves any block. Its kinds are the leaves of a binary tree: for each arm the pulls whose
// reward is seen, and then the others.
type largeUrn struct {
	left   int
	counts []int32 // at each inner node, the pulls left in its left subtree; at each leaf, its wins
}

func (u *largeUrn) fill(arms, pulls, seen int) {
	leaves := 2
	for leaves < 2*arms {
		leaves *= 2
	}
	u.left, u.counts = arms*pulls, slices.Grow(u.counts[:0], 2*leaves)[:2*leaves]
	clear(u.counts)
	for i := range arms {
		node := leaves/2 + i
		u.counts[node] = int32(seen)
		for ; node > 1; node /= 2 {
			u.counts[node/2] += int32(pulls * (1 - node%2))
		}
	}
}

func (u *largeUrn) winsOf(index int) int { return int(u.counts[len(u.counts)/2+2*index]) }

func (u *largeUrn) play(t *turn) (took takings) {
	counts, leaves, draws := u.counts, len(u.counts)/2, t.draws
	for _, weight := range t.weights {
		var draw uint64
		draw, draws = draws.Next()
		rank, node := int32(rng.Below(uint32(draw)&t.shuffle, u.left)), 1
		u.left--
		for node < leaves {
			goLeft := (rank - counts[node]) >> 31 // -1 or 0, since a branch here could not be predicted
			rank -= counts[node] &^ goLeft
			counts[node] += goLeft
			node = 2*node + 1 + int(goLeft)
		}
		took.last = t.arms[(node-leaves)>>1]
		mean := t.means[took.last]
		counts[node] += int32(reward(draw, mean))
		took.earned += int64(mean)
		took.digest += uint64(took.last) * weight
	}
	return took
}
