// Package gossip moves records over the network, one hop a round.
//
// In each round, the two ends of every edge that is up send each other the records that the other
// lacked at the end of the round before. Records are deduplicated by source, so two neighbours may
// both send a copy but the receiver counts it once.
package gossip

import (
	"math/bits"
	"slices"

	"drfclab/sim/internal/graph"
)

// Key names a block. Records mix only with those of the same key, so agents that are out of step,
// or disagree on the active arms, cannot complete each other's blocks.
type Key struct {
	// First and Last are the block's rounds. Its records are made at the end of Last.
	First, Last int
	Cluster     int
	// Arms is not edited once it is in a Key.
	Arms []int `clone:"share"`
}

// Equal reports whether two keys name the same block.
func (k *Key) Equal(other *Key) bool {
	return k.First == other.First && k.Last == other.Last && k.Cluster == other.Cluster &&
		slices.Equal(k.Arms, other.Arms)
}

// Flood is the records of one block on their way. A record is a row of numbers, made so that the
// sum of several rows is their pooled evidence.
type Flood struct {
	Key Key
	// Deadline is the round after whose exchange the block is scored.
	Deadline int
	// Sources is the number of agents that made a record.
	Sources int
	// Moved is the last round in which a record crossed an edge.
	Moved int

	agents, words, width int
	inStep               int       // the agents that opened it
	records              []float64 // a row for each source
	made                 []uint64  // a bit for each source
	have, had            []uint64  // a row of bits for each agent, now and before the last exchange
	held                 int       // the bits set in have
	total                []float64 `clone:"share"` // the sum of all the records, once asked for
	copies               *copies   // only without deduplication
}

func (f *Flood) reset(key *Key, deadline, agents, width int) {
	words := (agents + 63) / 64
	*f = Flood{
		Key: *key, Deadline: deadline, inStep: 1, agents: agents, words: words, width: width,
		records: zeroed(f.records, agents*width),
		made:    zeroed(f.made, words),
		have:    zeroed(f.have, agents*words),
		had:     zeroed(f.had, agents*words),
	}
}

func zeroed[T any](buffer []T, length int) []T {
	buffer = slices.Grow(buffer[:0], length)[:length]
	clear(buffer)
	return buffer
}

// post adds a source's record, and returns its row to be filled in.
func (f *Flood) post(source int) []float64 {
	word, bit := source>>6, uint64(1)<<(source&63)
	f.made[word] |= bit
	f.have[source*f.words+word] |= bit
	f.Sources++
	f.held++
	return f.records[source*f.width:][:f.width]
}

// Complete reports whether every record has reached every agent.
func (f *Flood) Complete() bool { return f.held == f.Sources*f.agents }

// Holdings returns a row of bits for each agent: the sources whose records it holds.
func (f *Flood) Holdings() []uint64 { return f.have }

func (f *Flood) row(rows []uint64, agent int) []uint64 { return rows[agent*f.words:][:f.words] }

// Has reports whether a source's record has reached an agent.
func (f *Flood) Has(agent, source int) bool {
	return f.have[agent*f.words+source>>6]>>(source&63)&1 == 1
}

// Heard returns the number of sources whose records have reached an agent.
func (f *Flood) Heard(agent int) int {
	if f.Complete() {
		return f.Sources
	}
	return count(f.row(f.have, agent))
}

func count(words []uint64) int {
	sum := 0
	for _, word := range words {
		sum += bits.OnesCount64(word)
	}
	return sum
}

// Sum adds up the records that have reached an agent. The caller may keep the result, but not edit it.
func (f *Flood) Sum(agent int) []float64 {
	switch {
	case f.copies != nil:
		return f.copies.sum(f, agent)
	case f.Heard(agent) < f.Sources:
		return f.add(f.row(f.have, agent))
	case f.total == nil: // agents that hold everything would each reach this same sum
		f.total = f.add(f.made)
	}
	return f.total
}

func (f *Flood) add(sources []uint64) []float64 {
	sum := make([]float64, f.width)
	for index, word := range sources {
		for ; word != 0; word &= word - 1 {
			source := index<<6 + bits.TrailingZeros64(word)
			for i, value := range f.records[source*f.width:][:len(sum)] {
				sum[i] += value
			}
		}
	}
	return sum
}

// exchange carries out one round over the edges, and returns how many sources' records were sent.
func (f *Flood) exchange(round int, edges []graph.Edge) int {
	copy(f.had, f.have)
	sent := 0
	if f.words == 1 {
		have, had := f.have, f.had
		for _, e := range edges {
			u, v := had[e.U], had[e.V]
			have[e.U] |= v
			have[e.V] |= u
			sent += bits.OnesCount64(u ^ v)
		}
	} else {
		for _, e := range edges {
			sent += f.exchangeWide(int(e.U), int(e.V))
		}
	}
	if sent > 0 {
		f.held, f.Moved = count(f.have), round
	}
	return sent
}

func (f *Flood) exchangeWide(u, v int) (sent int) {
	hadU, hadV, haveU, haveV := f.row(f.had, u), f.row(f.had, v), f.row(f.have, u), f.row(f.have, v)
	for i, word := range hadU {
		if differ := word ^ hadV[i]; differ != 0 {
			haveU[i] |= differ
			haveV[i] |= differ
			sent += bits.OnesCount64(differ)
		}
	}
	return sent
}

// deliverAll hands every record to every agent that is online, as the oracle's network does.
func (f *Flood) deliverAll(offline []bool) {
	for agent, away := range offline {
		if !away {
			copy(f.row(f.have, agent), f.made)
		}
	}
	f.held = count(f.have)
}

// Sent returns how many sources' records one agent sent to a neighbour in round Moved, and the
// lowest of those sources.
func (f *Flood) Sent(from, to int) (sources, lowest int) {
	for i := f.words - 1; i >= 0; i-- {
		word := f.had[from*f.words+i]
		if f.copies == nil {
			word &^= f.had[to*f.words+i]
		}
		if word != 0 {
			sources, lowest = sources+bits.OnesCount64(word), i<<6+bits.TrailingZeros64(word)
		}
	}
	return sources, lowest
}
