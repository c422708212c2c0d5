package agent

import (
	"math"
	"slices"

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
	seen       int      // how many of each arm's rewards the agent gets to see
	slots      []uint16 // a slot for each round: twice the arm, plus one if the reward goes unseen
	wins       []int32  // the rewards so far, by slot value
}

// Pull plans a block. An agent that does not join it plays its candidate for as long.
func (n *Node) Pull(plan *Block) {
	n.Hold(n.Round+len(plan.Arms)*plan.Pulls, plan.Phase)
	b := &n.block
	b.pulling, b.sequential, b.cause, b.first, b.seen = true, plan.Sequential, plan.Cause, n.Round+1, plan.Pulls
	if n.sampleShare < 1 {
		b.seen = max(1, int(math.Ceil(float64(n.sampleShare*float64(plan.Pulls))-1e-9)))
	}
	values := 2 * (plan.Arms[len(plan.Arms)-1] + 1)
	b.wins = slices.Grow(b.wins[:0], values)[:values]
	clear(b.wins)
	b.slots = append(b.slots[:0], n.team.deck.sorted(plan.Arms, plan.Pulls, b.seen)...)
}

// deck remembers the slots of the last block planned, since agents in step plan the same one.
type deck struct {
	arms        []int `clone:"share"`
	pulls, seen int
	slots       []uint16
}

// sorted returns a block's slots before they are shuffled.
func (d *deck) sorted(arms []int, pulls, seen int) []uint16 {
	if pulls == d.pulls && seen == d.seen && slices.Equal(arms, d.arms) {
		return d.slots
	}
	d.arms, d.pulls, d.seen, d.slots = arms, pulls, seen, d.slots[:0]
	for _, arm := range arms {
		for pull := range pulls {
			slot := uint16(2 * arm)
			if pull >= seen {
				slot++
			}
			d.slots = append(d.slots, slot)
		}
	}
	return d.slots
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

// Wins returns the sum of the rewards of an arm that the agent saw in that block.
func (n *Node) Wins(arm int) int { return int(n.block.wins[2*arm]) }

// JoinedWith returns the probability with which the agent joined that block.
func (n *Node) JoinedWith() float64 { return n.block.propensity }
