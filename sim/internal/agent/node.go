package agent

import (
	"slices"

	"drfclab/sim/internal/gossip"
	"drfclab/sim/internal/rng"
	"drfclab/sim/view"
)

// Node is an agent's whole view of the simulation. An Agent reads its exported fields, and changes
// them only through its methods.
type Node struct {
	ID, Cluster int
	// Round is the round that has just ended.
	Round int
	// Candidate is the arm that the agent plays when it has nothing else to do. It is Settled once
	// it was given or adopted, rather than guessed.
	Candidate int
	Settled   bool
	Phase     view.Phase
	// Switch is the winning switch record that the agent has made or heard of.
	Switch gossip.Switch
	// Propensity is the probability that the agent joins a block, which it knows.
	Propensity float64
	// Pulled is the arm of the last pull.
	Pulled int

	until, alarm int
	learner      Learner
	block        block
	sampleShare  float64
	pulls, joins rng.Key
	digest       uint64
	team         *Team
}

// Team is what the nodes of one run have in common. No Agent can reach it.
type Team struct {
	Network *gossip.Network
	Journal
}

// Journal gathers what agents did, until the engine reads and clears it.
type Journal struct {
	Marks     []view.MarkKind
	Adoptions []Adoption
	// Moved is true if some candidate may have changed.
	Moved bool
}

// Adoption is an agent's move to a new candidate.
type Adoption struct{ Agent, Arm int }

// NewNode returns the node of one agent, which sees a share of its rewards in each block.
func NewNode(team *Team, seed int64, id, cluster int, sampleShare float64) Node {
	return Node{
		ID: id, Cluster: cluster, Propensity: 1, alarm: Never, sampleShare: sampleShare, team: team,
		pulls: rng.New(seed, rng.Pulls).Sub(id),
		joins: rng.New(seed, rng.Participation).Sub(id),
	}
}

// Hold plans to play the candidate up to and including a round. If a switch record arrives
// meanwhile, the agent plays the new candidate.
func (n *Node) Hold(until int, phase view.Phase) {
	n.until, n.alarm, n.Phase, n.learner, n.block.pulling = until, Never, phase, nil, false
}

// Learn plans to let a learner choose every pull up to and including a round.
func (n *Node) Learn(learner Learner, until int, phase view.Phase) {
	n.Hold(until, phase)
	n.learner = learner
}

// WakeAt asks for one Step at the end of a round, without ending the plan. A new plan cancels it.
func (n *Node) WakeAt(round int) { n.alarm = round }

// Busy reports whether the plan has rounds left.
func (n *Node) Busy() bool { return n.until > n.Round }

// Wakes returns the round at whose end the agent's next Step is due.
func (n *Node) Wakes() int { return min(n.until, n.alarm) }

// Wake gives the agent its Step.
func (n *Node) Wake(a Agent) {
	n.alarm = Never
	a.Step(n)
}

// Mark notes something for the timeline.
func (n *Node) Mark(kind view.MarkKind) {
	if journal := &n.team.Journal; !slices.Contains(journal.Marks, kind) {
		journal.Marks = append(journal.Marks, kind)
	}
}

// Guess makes an arm the candidate for want of a better one. It is not an adoption.
func (n *Node) Guess(arm int) { n.Candidate, n.team.Moved = arm, true }

// Adopt makes an arm the candidate, on evidence gathered from round since on, and with announce
// floods a switch record. It reports false, and does nothing, if the arm is already the settled
// candidate or that would overrule a switch on evidence that starts earlier than the switch's own.
func (n *Node) Adopt(arm, since int, announce bool) bool {
	if n.Settled && arm == n.Candidate || since < n.Switch.Since {
		return false
	}
	n.accept(gossip.Switch{Epoch: n.Switch.Epoch + 1, Source: n.ID, Arm: arm, Since: since})
	if announce {
		n.team.Network.Announce(n.Cluster, n.Switch)
	}
	return true
}

// Listen adopts the switch record that the network has brought, if it beats the agent's own.
func (n *Node) Listen() {
	if heard := n.team.Network.Boards[n.Cluster].Held[n.ID]; heard.Beats(n.Switch) {
		n.accept(heard)
	}
}

func (n *Node) accept(record gossip.Switch) {
	if record.Arm != n.Candidate || !n.Settled {
		n.team.Adoptions = append(n.team.Adoptions, Adoption{Agent: n.ID, Arm: record.Arm})
	}
	n.Guess(record.Arm)
	n.Switch, n.Settled = record, true
}
