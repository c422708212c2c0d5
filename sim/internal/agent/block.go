package agent

import (
	"math"

	"drfclab/sim/internal/rng"
	"drfclab/sim/view"
)

// Block is a plan to pull each of some arms equally often.
type Block struct {
	// Arms is in ascending order, and is not edited afterwards.
	Arms  []int
	Pulls int
	// Sequential pulls the arms one after another, where the order would otherwise be random.
	Sequential bool
	Cause      Cause
	Phase      view.Phase
}

// block is a Block under way.
type block struct {
	pulling    bool // false once the plan is over, or if the agent sits this block out
	whole      bool // false if any pull was missed
	sequential bool
	cause      Cause
	first      int
	propensity float64
	seen       int   // how many of each arm's rewards the agent gets to see
	arms       []int `clone:"share"`
	isSmall    bool
	small      smallUrn
	large      largeUrn
}

// Pull plans a block. An agent that does not join it plays its candidate for as long.
func (n *Node) Pull(plan *Block) {
	n.Hold(n.Round+len(plan.Arms)*plan.Pulls, plan.Phase)
	b := &n.block
	b.pulling, b.sequential, b.cause, b.first, b.seen = true, plan.Sequential, plan.Cause, n.Round+1, plan.Pulls
	if n.sampleShare < 1 {
		b.seen = max(1, int(math.Ceil(float64(n.sampleShare*float64(plan.Pulls))-1e-9)))
	}
	b.arms = plan.Arms
	if b.isSmall = len(b.arms) <= lanes && b.seen == plan.Pulls && len(b.arms)*plan.Pulls <= mostInALane; b.isSmall {
		b.small.fill(len(b.arms), plan.Pulls)
	} else {
		b.large.fill(len(b.arms), plan.Pulls, b.seen)
	}
}

// join decides, in a block's first round, whether the agent takes part.
func (n *Node) join() {
	b := &n.block
	b.propensity = n.Propensity
	b.whole = n.Propensity == 1 || rng.Unit(n.joins.At(b.first)) < n.Propensity
	if !b.whole {
		b.pulling, n.Phase = false, view.PhaseExploit
	}
}

// Seen returns how many rewards of each arm the agent saw in the block that has just ended. It is 0
// if the agent sat the block out or was offline for any of it.
func (n *Node) Seen() int {
	if !n.block.whole {
		return 0
	}
	return n.block.seen
}

// Wins returns the sum of the rewards that the agent saw in that block, of its arm at an index.
func (n *Node) Wins(index int) int {
	if n.block.isSmall {
		return n.block.small.winsOf(index)
	}
	return n.block.large.winsOf(index)
}

// JoinedWith returns the probability with which the agent joined that block.
func (n *Node) JoinedWith() float64 { return n.block.propensity }
