package engine

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/gossip"
	"drfclab/sim/internal/method"
	"drfclab/sim/internal/rng"
	"drfclab/sim/internal/world"
	"drfclab/sim/scenario"
	"drfclab/sim/view"
)

// Run is one method's state at the end of a round. Package clone can copy it.
type Run struct {
	Round int
	// World is on the piece that holds Round.
	World   *world.Cursor
	Network *gossip.Network
	Nodes   []agent.Node
	Agents  []agent.Agent
	Ledger  Ledger
	Kind    *method.Kind `clone:"share"`
	// Log, if set, is told what happens.
	Log *Log `clone:"share"`

	setting   *Setting `clone:"share"`
	team      *agent.Team
	span      agent.Span
	nextEvent int
	nextWake  int
	// sentries is true if each agent is an agent.Sentry.
	sentries bool
}

// Start returns the method at an index as it stands at round 0. The log may be nil.
func (s *Setting) Start(index int, log *Log) *Run {
	spec, setups := &s.Scenario.Methods[index], s.Setups(index)
	sizes := make([]int, len(setups))
	for cluster, setup := range setups {
		sizes[cluster] = setup.Agents
	}
	r := &Run{
		World: s.World.Start(), Kind: method.Lookup(spec.Kind), Log: log, setting: s,
		Network: gossip.NewNetwork(s.Graph.Links(rng.New(s.Scenario.Seed, rng.Links)), setups[0].FloodRounds, sizes),
		Nodes:   make([]agent.Node, s.World.Agents),
		Agents:  make([]agent.Agent, s.World.Agents),
	}
	r.Network.KeepCopies = keepsCopies(spec)
	r.team = &agent.Team{Network: r.Network}
	for id := range r.Nodes {
		cluster := 0
		if r.Kind.Clustered {
			cluster = s.World.Cluster[id]
		}
		r.Nodes[id] = agent.NewNode(r.team, s.Scenario.Seed, id, cluster, s.sampleShare(id))
		r.Agents[id] = r.Kind.New(setups[cluster], id)
		r.giveCandidate(&r.Nodes[id], setups[cluster])
	}
	_, r.sentries = r.Agents[0].(agent.Sentry)
	r.Ledger.open(r, len(setups))
	r.setPropensities()
	r.decide()
	return r
}

func (r *Run) giveCandidate(n *agent.Node, setup *method.Setup) {
	n.Settled = setup.Start != scenario.StartUnknown
	switch setup.Start {
	case scenario.StartUnknown:
		n.Guess(rng.Below(uint32(setup.Protocol.At(0)), setup.Arms))
	case scenario.StartBest:
		n.Guess(r.Target(n.Cluster))
	default:
		n.Guess(int(setup.Start) - 1)
	}
}

// Target returns the arm that the agents of a node's cluster ought to hold.
func (r *Run) Target(cluster int) int {
	if r.Kind.Clustered {
		return r.World.ClusterBest[cluster]
	}
	return r.World.Best
}

// Insiders reports whether the agents are told when a mean changes.
func (r *Run) Insiders() bool {
	_, ok := r.Agents[0].(agent.Insider)
	return ok
}

// AdvanceTo runs on to the end of a round.
func (r *Run) AdvanceTo(round int) {
	for r.Round < round {
		r.stride(round)
	}
}

// stride runs on through the rounds in which nothing needs attention, at least one and no further
// than limit.
func (r *Run) stride(limit int) {
	from := r.Round + 1
	r.enter(from)
	to := min(limit, r.World.To, r.nextWake, r.Round+agent.LongestSpan)
	if events := r.setting.events; r.nextEvent < len(events) {
		to = min(to, events[r.nextEvent].At-1)
	}
	listening := r.Log != nil && r.sentries
	if listening {
		to = from // a sentry remembers only its last alarm
	}
	// An exchange never depends on the same round's pulls, so the network can go first. That finds
	// the round in which a switch record arrives, which ends the stride.
	to, heard := r.exchange(from, r.Network.NextDeadline(to))
	r.span.Set(from, to)
	r.Ledger.charge(r)
	r.Round = to
	if listening {
		r.markAlarms()
	}
	if heard {
		r.listen()
	}
	r.decide()
}

// enter applies whatever happens at the start of a round.
func (r *Run) enter(round int) {
	for events := r.setting.events; r.nextEvent < len(events) && events[r.nextEvent].At <= round; r.nextEvent++ {
		r.Network.Links.Apply(events[r.nextEvent])
	}
	if round <= r.World.To {
		return
	}
	wasFlipped := r.World.Flipped
	r.World.Next()
	r.Ledger.enterPiece(r)
	if r.World.Flipped != wasFlipped {
		r.setPropensities()
	}
	if r.World.Changed && r.Insiders() {
		r.tellInsiders(round)
	}
}

func (r *Run) setPropensities() {
	for id := range r.Nodes {
		r.Nodes[id].Propensity = r.setting.Propensity(id, r.World)
	}
}

func (r *Run) tellInsiders(round int) {
	r.nextWake = agent.Never
	for id, a := range r.Agents {
		if insider, ok := a.(agent.Insider); ok {
			insider.Told(&r.Nodes[id], r.World.Best)
		}
		r.nextWake = min(r.nextWake, r.Nodes[id].Wakes())
	}
	r.readJournal(round)
}

// exchange floods from one round to another, or until a switch record reaches someone. It returns
// the last round done.
func (r *Run) exchange(from, to int) (last int, heard bool) {
	for round := from; round <= to && !r.Network.Quiet(); round++ {
		before := r.Network.Transmissions
		heard = r.Network.Exchange(round)
		if r.Log != nil && r.Network.Transmissions > before {
			r.Log.flooded(round)
		}
		if heard {
			return round, true
		}
	}
	return to, false
}

func (r *Run) markAlarms() {
	for id, a := range r.Agents {
		if sentry, ok := a.(agent.Sentry); ok && sentry.RangAt(r.Round) {
			r.Nodes[id].Mark(view.MarkAlarm)
		}
	}
}

func (r *Run) listen() {
	for id := range r.Nodes {
		r.Nodes[id].Listen()
	}
}

// decide gives a Step to each agent that is due one. On the oracle's network what they post arrives
// at once, so they may be due another in the same round.
func (r *Run) decide() {
	for r.nextWake <= r.Round {
		next := agent.Never
		for id := range r.Nodes {
			n := &r.Nodes[id]
			if n.Wakes() <= r.Round {
				n.Wake(r.Agents[id])
			}
			next = min(next, n.Wakes())
		}
		r.nextWake = next
		if r.Network.FloodRounds == 0 && r.Network.DeliverAll() {
			r.listen()
		}
	}
	r.Network.Retire(r.Round)
	r.readJournal(r.Round)
}

// readJournal passes on to the ledger and the log what the agents did in a round.
func (r *Run) readJournal(round int) {
	journal := &r.team.Journal
	for _, kind := range journal.Marks {
		r.Log.mark(round, kind, 0)
	}
	for _, adoption := range journal.Adoptions {
		r.Log.mark(round, r.Ledger.adopt(r, adoption), adoption.Arm)
	}
	if journal.Moved {
		r.Ledger.poll(r)
	}
	journal.Marks, journal.Adoptions, journal.Moved = journal.Marks[:0], journal.Adoptions[:0], false
}

// Digest returns a hash of every pull so far.
func (r *Run) Digest() uint64 {
	digest := uint64(r.Round)
	for id := range r.Nodes {
		digest = rng.Key(digest ^ r.Nodes[id].Digest()).At(id)
	}
	return digest
}
