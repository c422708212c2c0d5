package gossip

import "drfclab/sim/internal/graph"

// Traffic counts what a network carried.
type Traffic struct {
	// Records counts distinct records, and Transmissions the copies that crossed an edge.
	Records, Transmissions float64
	// Blocks counts the blocks that reached their deadline, and Reached those that were complete by
	// then. A block that only some agents are in step with is left out: with fewer records to carry,
	// it would flatter the network.
	Blocks, Reached int
}

// Network carries one method's records. Every agent that is online relays all of them.
type Network struct {
	Links *graph.Links
	// FloodRounds is D_G. At 0 the network is the oracle's: it delivers at once, and has no edges to cut.
	FloodRounds int
	// KeepCopies turns deduplication off.
	KeepCopies bool

	// Floods lists the blocks on their way, oldest first, and Ended those that were the last to end.
	Floods, Ended []*Flood
	Boards        []Board
	Traffic

	clusterSizes []int `clone:"share"`
	spare        []*Flood
}

// NewNetwork returns a network with a board of switch records for each cluster.
func NewNetwork(links *graph.Links, floodRounds int, clusterSizes []int) *Network {
	n := &Network{Links: links, FloodRounds: floodRounds, Boards: make([]Board, len(clusterSizes)), clusterSizes: clusterSizes}
	for cluster := range n.Boards {
		n.Boards[cluster] = newBoard(len(links.Offline))
	}
	return n
}

// Open gives one agent the flood of a block that has just ended, whose records are width numbers
// long. The flood must not be used after its deadline.
func (n *Network) Open(key *Key, width int) *Flood {
	for i := len(n.Floods) - 1; i >= 0 && n.Floods[i].Key.Last == key.Last; i-- {
		if n.Floods[i].Key.Equal(key) {
			n.Floods[i].inStep++
			return n.Floods[i]
		}
	}
	if len(n.spare) == 0 {
		n.spare = append(n.spare, new(Flood))
	}
	flood := n.spare[len(n.spare)-1]
	n.spare = n.spare[:len(n.spare)-1]
	flood.reset(key, key.Last+n.FloodRounds, len(n.Links.Offline), width)
	if n.KeepCopies && n.FloodRounds > 0 {
		flood.copies = new(copies)
	}
	n.Floods = append(n.Floods, flood)
	return flood
}

// Post adds a source's record to a flood, and returns its row to be filled in.
func (n *Network) Post(flood *Flood, source int) []float64 {
	n.Records += flood.recordsPerSource()
	return flood.post(source)
}

// recordsPerSource follows the paper, which counts a record for each source and arm.
func (f *Flood) recordsPerSource() float64 { return float64(max(1, len(f.Key.Arms))) }

// Announce starts a switch record on its way from its source.
func (n *Network) Announce(cluster int, record Switch) {
	board := &n.Boards[cluster]
	board.Held[record.Source], board.spreading = record, true
	n.Records++
}

// Quiet reports whether no exchange could move anything.
func (n *Network) Quiet() bool {
	for _, flood := range n.Floods {
		if flood.moving() {
			return false
		}
	}
	for i := range n.Boards {
		if n.Boards[i].spreading {
			return false
		}
	}
	return true
}

func (f *Flood) moving() bool { return !f.Complete() || f.copies != nil }

// NextDeadline returns the earliest deadline of a flood, if it is before limit.
func (n *Network) NextDeadline(limit int) int {
	if len(n.Floods) > 0 {
		return min(limit, n.Floods[0].Deadline)
	}
	return limit
}

// Exchange carries out one round, and reports whether a switch record reached someone.
func (n *Network) Exchange(round int) (switched bool) {
	if n.FloodRounds == 0 {
		return n.DeliverAll()
	}
	edges := n.Links.Up(round)
	for _, flood := range n.Floods {
		if !flood.moving() {
			continue
		}
		sent := float64(flood.exchange(round, edges))
		if flood.copies != nil {
			sent, flood.Moved = flood.copies.exchange(flood, edges), round
		}
		n.Transmissions += float64(sent * flood.recordsPerSource())
	}
	for i := range n.Boards {
		if board := &n.Boards[i]; board.spreading {
			sent := board.exchange(round, edges)
			n.Transmissions += float64(sent)
			switched = switched || sent > 0
		}
	}
	return switched
}

// DeliverAll is the oracle's exchange, in which each agent that lacks a record is sent one copy.
func (n *Network) DeliverAll() (switched bool) {
	for _, flood := range n.Floods {
		before := flood.held
		flood.deliverAll(n.Links.Offline)
		n.Transmissions += float64(float64(flood.held-before) * flood.recordsPerSource())
	}
	for i := range n.Boards {
		if board := &n.Boards[i]; board.spreading {
			sent := board.deliverAll(n.Links.Offline)
			n.Transmissions += float64(sent)
			switched = switched || sent > 0
		}
	}
	return switched
}

// Retire drops the floods whose deadline has come, once the agents have scored them.
func (n *Network) Retire(round int) {
	for len(n.Floods) > 0 && n.Floods[0].Deadline <= round {
		flood := n.Floods[0]
		n.Floods = n.Floods[:copy(n.Floods, n.Floods[1:])]
		if flood.Sources == 0 {
			n.spare = append(n.spare, flood)
			continue
		}
		if len(flood.Key.Arms) > 0 && flood.inStep == n.clusterSizes[flood.Key.Cluster] {
			n.Blocks++
			if flood.Complete() {
				n.Reached++
			}
		}
		if len(n.Ended) > 0 && n.Ended[0].Deadline < round {
			n.spare, n.Ended = append(n.spare, n.Ended...), n.Ended[:0]
		}
		n.Ended = append(n.Ended, flood)
	}
}
