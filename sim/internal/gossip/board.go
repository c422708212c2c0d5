package gossip

import (
	"slices"

	"drfclab/sim/internal/graph"
)

// Switch is a switch record: Source certified Arm, on evidence gathered from round Since on.
type Switch struct{ Epoch, Source, Arm, Since int }

// Beats reports whether s replaces other: the highest epoch wins, then the lowest source.
func (s Switch) Beats(other Switch) bool {
	return s.Epoch > other.Epoch || s.Epoch == other.Epoch && s.Source < other.Source
}

// Board is the winning switch record that each agent knows of, for one cluster. Unlike a block's
// records these have no deadline: they flood until all agents hold the same one.
type Board struct {
	// Held and Before give each agent's record, now and before the exchange of round Moved.
	Held, Before []Switch
	Moved        int

	spreading bool
}

func newBoard(agents int) Board {
	return Board{Held: make([]Switch, agents), Before: make([]Switch, agents)}
}

// exchange carries out one round, and returns the number of records sent.
func (b *Board) exchange(round int, edges []graph.Edge) (sent int) {
	copy(b.Before, b.Held)
	for _, e := range edges {
		from, to := e.U, e.V
		if b.Before[to].Beats(b.Before[from]) {
			from, to = to, from
		} else if !b.Before[from].Beats(b.Before[to]) {
			continue
		}
		sent++
		if b.Before[from].Beats(b.Held[to]) {
			b.Held[to] = b.Before[from]
		}
	}
	if sent > 0 {
		b.Moved = round
	}
	b.checkSpreading()
	return sent
}

// deliverAll hands the winning record to every agent that is online, and returns how many lacked it.
func (b *Board) deliverAll(offline []bool) (sent int) {
	var winner Switch
	for agent, held := range b.Held {
		if !offline[agent] && held.Beats(winner) {
			winner = held
		}
	}
	for agent, held := range b.Held {
		if !offline[agent] && winner.Beats(held) {
			b.Held[agent] = winner
			sent++
		}
	}
	b.checkSpreading()
	return sent
}

func (b *Board) checkSpreading() {
	b.spreading = slices.ContainsFunc(b.Held, func(held Switch) bool { return held != b.Held[0] })
}
