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

// noise maps the top half of a round's draw to [0, world.One). The bottom half orders a block.
func noise(draw uint64) int64 { return int64(draw >> 32 * world.One >> 32) }

// reward returns 1 if the draw's noise is below the mean, and otherwise 0.
func reward(draw uint64, mean int32) int { return int(uint64(noise(draw)-int64(mean)) >> 63) }

func (n *Node) playBlock(span *Span, means []int32) int64 {
	b := &n.block
	var t turn
	t.arms, t.means, t.weights, t.draws = b.arms, means, span.eachWeight(), n.pulls.From(span.From)
	if !b.sequential {
		t.shuffle = ^uint32(0)
	}
	var took takings
	if b.isSmall {
		took = b.small.play(&t)
	} else {
		took = b.large.play(&t)
	}
	n.Pulled, n.digest = took.last, n.digest+took.digest
	return took.earned
}

func (n *Node) playLearner(span *Span, means []int32) (earned int64) {
	learner, draws, digest, arm := n.learner, n.pulls.From(span.From), n.digest, 0
	for _, weight := range span.eachWeight() {
		var draw uint64
		draw, draws = draws.Next()
		if arm = learner.Choose(); arm == Candidate {
			arm = n.Candidate
		}
		mean := means[arm]
		learner.Observe(arm, reward(draw, mean))
		earned += int64(mean)
		digest += uint64(arm) * weight
	}
	n.Pulled, n.digest = arm, digest
	return earned
}
