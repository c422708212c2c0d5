// Package playback shows a finished run: it seeks to any round, and describes what it finds there.
//
// Nothing is stored for each round. A run is a pure function of its scenario, so seeking restores
// the nearest earlier checkpoint and simulates on from there.
package playback

import (
	"slices"

	"drfclab/sim/internal/clone"
	"drfclab/sim/internal/engine"
	"drfclab/sim/internal/gossip"
	"drfclab/sim/view"
)

// A scenario's methods share mostBytes of checkpoints, and each takes at most mostCheckpoints.
const (
	mostCheckpoints = 48
	mostBytes       = 64 << 20
)

// Tape replays one method.
type Tape struct {
	setting     *engine.Setting
	method      int
	checkpoints []*engine.Run // in order of round
	nextAt      int           // the round from which another checkpoint is wanted
	head        *engine.Run
}

// NewTape returns a tape for the method at an index, without checkpoints.
func NewTape(setting *engine.Setting, method int) *Tape {
	return &Tape{setting: setting, method: method, nextAt: setting.World.Horizon / mostCheckpoints}
}

// Offer takes a checkpoint of the run if one is due. The larger they are, the further apart.
func (t *Tape) Offer(run *engine.Run) {
	horizon := t.setting.World.Horizon
	if run.Round < t.nextAt || run.Round == horizon {
		return
	}
	checkpoint, bytes := clone.Deep(run)
	checkpoint.Log = nil
	affordable := min(mostCheckpoints, mostBytes/len(t.setting.Scenario.Methods)/bytes)
	if affordable > 0 {
		t.checkpoints = append(t.checkpoints, checkpoint)
	}
	t.nextAt = run.Round + horizon/max(1, affordable)
}

// Seek returns the run at the end of a round. It is valid until the next call.
func (t *Tape) Seek(round int) *engine.Run {
	var nearest *engine.Run
	for _, checkpoint := range t.checkpoints {
		if checkpoint.Round <= round {
			nearest = checkpoint
		}
	}
	onTheWay := t.head != nil && t.head.Round <= round
	switch {
	// Playing on through a checkpoint is cheaper than restoring it.
	case onTheWay && (nearest == nil || nearest.Round <= t.head.Round+1):
	case nearest != nil:
		t.head, _ = clone.Deep(nearest)
	default:
		t.head = t.setting.Start(t.method, nil)
	}
	t.head.AdvanceTo(round)
	return t.head
}

// Follow returns every hop of a source's record, in the flood that is shown at a round.
func (t *Tape) Follow(round, source int) []view.Hop {
	flood := shownFlood(t.Seek(round))
	if flood == nil {
		return nil
	}
	key, deadline := flood.Key, min(flood.Deadline, t.setting.World.Horizon)
	run := t.Seek(key.Last)
	reached := make([]bool, len(run.Nodes))
	reached[source] = true
	var hops []view.Hop
	for run.Round < deadline {
		run.AdvanceTo(run.Round + 1)
		floods := liveFloods(run)
		flood = floods[slices.IndexFunc(floods, func(f *gossip.Flood) bool { return f.Key.Equal(&key) })]
		known := len(hops)
		for _, e := range run.Network.Links.Up(run.Round) {
			from, to := int(e.U), int(e.V)
			if reached[to] {
				from, to = to, from
			}
			if reached[from] && !reached[to] && flood.Has(to, source) {
				hops = append(hops, view.Hop{Round: run.Round, From: from, To: to})
			}
		}
		for _, hop := range hops[known:] {
			reached[hop.To] = true
		}
	}
	return hops
}

// liveFloods lists the floods that may have moved in the run's last round.
func liveFloods(run *engine.Run) []*gossip.Flood {
	return slices.Concat(run.Network.Ended, run.Network.Floods)
}

// shownFlood returns the flood that a frame shows: the oldest that was under way in the last round,
// or else the latest to have ended. It is nil before the first.
func shownFlood(run *engine.Run) *gossip.Flood {
	floods := liveFloods(run)
	for _, flood := range floods {
		if flood.Deadline >= run.Round && flood.Sources > 0 {
			return flood
		}
	}
	if len(run.Network.Ended) > 0 {
		return run.Network.Ended[0]
	}
	return nil
}
