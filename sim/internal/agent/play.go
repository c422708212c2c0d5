package agent

import (
	"drfclab/sim/internal/rng"
	"drfclab/sim/internal/world"
)

// LongestSpan is the most rounds that one call of Play covers.
const LongestSpan = 512

// Span is a run of rounds in which no mean changes and no agent wakes.
//
// It also holds the weights of the digest. An agent's digest is the sum over rounds of its arm times
// the round's weight. The weights are differences of a hash, so a run of pulls of one arm is added
// in one step, and the digest does not depend on how the rounds were cut into spans.
type Span struct {
	From, To int

	weight  uint64   // the sum of the rounds' weights
	weights []uint64 // each round's weight, once some agent needs them
}

// Set makes the span cover the rounds from one to another.
func (s *Span) Set(from, to int) {
	s.From, s.To, s.weight, s.weights = from, to, rng.Mix(uint64(to))-rng.Mix(uint64(from-1)), s.weights[:0]
}

// Length returns the number of rounds.
func (s *Span) Length() int { return s.To - s.From + 1 }

func (s *Span) eachWeight() []uint64 {
	if len(s.weights) == 0 {
		before := rng.Mix(uint64(s.From - 1))
		for round := s.From; round <= s.To; round++ {
			hash := rng.Mix(uint64(round))
			s.weights, before = append(s.weights, hash-before), hash
		}
	}
	return s.weights
}

// Digest returns a hash of the agent's pulls so far.
func (n *Node) Digest() uint64 { return n.digest }

// Play makes the agent's pulls over a span, given its means. It returns the sum of the means of the
// arms pulled, and what they were pulled for.
func (n *Node) Play(span *Span, means []int32, offline bool) (earned int64, cause Cause) {
	n.Round = span.To
	if n.block.first == span.From && n.block.pulling {
		n.join()
	}
	switch {
	case n.block.pulling && !offline:
		return n.playBlock(span, means), n.block.cause
	case n.learner != nil:
		return n.playLearner(span, means), Lag
	}
	n.block.whole = n.block.whole && !n.block.pulling
	n.Pulled = n.Candidate
	n.digest += uint64(n.Candidate) * span.weight
	return int64(span.Length()) * int64(means[n.Candidate]), Lag
}

// reward returns 1 with probability mean, by the top half of a draw.
func reward(draw uint64, mean int32) int32 {
	return int32((draw>>32*world.One>>32 - uint64(mean)) >> 63)
}

// playBlock shuffles as it goes (Fisher–Yates), by the bottom half of each round's draw.
func (n *Node) playBlock(span *Span, means []int32) (earned int64) {
	weights, wins := span.eachWeight(), n.block.wins
	slots := n.block.slots[span.From-n.block.first:]
	draws, digest := n.pulls.From(span.From), n.digest
	shuffle := ^uint32(0)
	if n.block.sequential {
		shuffle = 0
	}
	for i, weight := range weights {
		var draw uint64
		draw, draws = draws.Next()
		pick := i + rng.Below(uint32(draw)&shuffle, len(slots)-i)
		slot := slots[pick]
		slots[pick], slots[i] = slots[i], slot
		mean := means[slot>>1]
		wins[slot] += reward(draw, mean)
		earned += int64(mean)
		digest += uint64(slot>>1) * weight
	}
	n.Pulled, n.digest = int(slots[len(weights)-1]>>1), digest
	return earned
}

func (n *Node) playLearner(span *Span, means []int32) (earned int64) {
	learner, draws, digest, arm := n.learner, n.pulls.From(span.From), n.digest, 0
	for _, weight := range span.eachWeight() {
		var draw uint64
		draw, draws = draws.Next()
		arm = learner.Choose()
		mean := means[arm]
		learner.Observe(arm, int(reward(draw, mean)))
		earned += int64(mean)
		digest += uint64(arm) * weight
	}
	n.Pulled, n.digest = arm, digest
	return earned
}
