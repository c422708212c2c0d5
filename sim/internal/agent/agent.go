// Package agent is the boundary between a method and the simulation.
//
// A method is an Agent for each member of the team. It sees only its Node: its own rewards, and the
// records that have reached it. It hands the Node a plan, and sleeps until the plan ends.
package agent

import (
	"math"

	"drfclab/sim/view"
)

// Never is a round later than any horizon.
const Never = math.MaxInt32

// Agent is one member's state machine. The engine copies it, field by field, to take a checkpoint;
// see package clone for what that asks of its fields.
type Agent interface {
	// Step is called at round 0, and then at the end of each round in which the Node's plan ends or
	// its alarm rings. It must leave the Node with a plan.
	Step(n *Node)
	// Inspect fills in the panels, the reason and the line. It changes nothing in the agent.
	Inspect(n *Node, into *view.Inspection)
}

// Candidate is what a Learner chooses to pull the Node's candidate, whatever that is by then.
const Candidate = -1

// Learner chooses a pull afresh in every round of a plan.
type Learner interface {
	Choose() (arm int)
	// Observe is given the reward of the pull, 0 or 1.
	Observe(arm, reward int)
}

// Sentry is a Learner whose detector rings within a plan, when it has no Node to leave a mark on.
type Sentry interface {
	Learner
	// RangAt reports whether its last alarm was in a round.
	RangAt(round int) bool
}

// Insider is an Agent with privileged knowledge.
type Insider interface {
	// Told is called before a round in which some mean has changed, with the regime's best arm.
	Told(n *Node, best int)
}

// Reporter is an Agent with figures of its own for a result's extras.
type Reporter interface {
	Report(best int, into map[string]float64)
}

// Cause says which term of the regret bound a plan's pulls are charged to.
type Cause uint8

// The causes of regret.
const (
	Lag Cause = iota
	Monitoring
	Certifying
	Causes // the number of causes
)
