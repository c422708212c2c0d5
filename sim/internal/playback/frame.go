package playback

import (
	"slices"

	"drfclab/sim/internal/engine"
	"drfclab/sim/internal/gossip"
	"drfclab/sim/internal/world"
	"drfclab/sim/view"
)

// Resize returns a slice of a length that is never nil, reusing the given one if it can.
func Resize[T any](slice []T, length int) []T {
	return slices.Grow(slice[:0], max(1, length))[:length]
}

// DrawWorld fills in the part of a frame that all methods share. Local gaps are those of gapArm.
func DrawWorld(setting *engine.Setting, run *engine.Run, gapArm int, into *view.Frame) {
	at, agents := run.World, setting.World.Agents
	into.Round, into.Best, into.Leader = run.Round, at.Best, at.Leader
	into.LocalChanges, into.DecisionSwitches = run.Ledger.LocalChanges, run.Ledger.DecisionSwitches
	into.Average = Resize(into.Average, setting.World.Arms)
	for arm := range into.Average {
		into.Average[arm] = at.Mean(arm)
	}
	into.Favourites, into.LocalGaps = Resize(into.Favourites, agents), Resize(into.LocalGaps, agents)
	rival := rivalOf(gapArm, at)
	for agent := range agents {
		means := at.Row(agent)
		into.Favourites[agent] = slices.Index(means, slices.Max(means))
		into.LocalGaps[agent] = localGap(at, agent, gapArm, rival)
	}
	links := run.Network.Links
	into.Offline = append(into.Offline[:0], links.Offline...)
	into.Links = Resize(into.Links, len(setting.Graph.Edges))
	up := links.Up(max(1, run.Round))
	for index, e := range setting.Graph.Edges {
		switch {
		case len(up) > 0 && up[0] == e:
			into.Links[index], up = view.LinkUp, up[1:]
		case links.Removed(index):
			into.Links[index] = view.LinkCut
		default:
			into.Links[index] = view.LinkDown
		}
	}
}

// DrawMethod fills in one method's part of a frame.
func DrawMethod(setting *engine.Setting, run *engine.Run, focus int, into *view.MethodFrame) {
	into.Regret, into.DecisionRegret = run.Ledger.Regret(), run.Ledger.DecisionRegret()
	into.PersonalizedRegret = run.Ledger.PersonalizedRegret()
	flood := shownFlood(run)
	into.Flood = view.Flood{Have: into.Flood.Have[:0]}
	if flood != nil {
		into.Flood.Posted, into.Flood.Deadline, into.Flood.Sources = flood.Key.Last, flood.Deadline, flood.Sources
		into.Flood.Have = append(into.Flood.Have, flood.Holdings()...)
	}
	into.Agents = Resize(into.Agents, len(run.Nodes))
	for id := range run.Nodes {
		n := &run.Nodes[id]
		shown := view.AgentFrame{Candidate: n.Candidate, Pulled: n.Pulled, Phase: n.Phase, Epoch: n.Switch.Epoch}
		if run.Kind.Index {
			shown.Candidate = n.Pulled
		}
		if flood != nil {
			shown.Heard = flood.Heard(id)
		}
		into.Agents[id] = shown
	}
	into.Packets = packets(run, into.Packets[:0])
	inspect(run, flood, focus, &into.Focus)
	into.Headline, into.Story = narrate(setting, run, into)
}

// packets lists what crossed the edges in the run's last round.
func packets(run *engine.Run, list []view.Packet) []view.Packet {
	if run.Round == 0 || run.Network.FloodRounds == 0 {
		return list
	}
	eachWay := func(visit func(from, to int)) {
		for _, e := range run.Network.Links.Up(run.Round) {
			visit(int(e.U), int(e.V))
			visit(int(e.V), int(e.U))
		}
	}
	for _, flood := range liveFloods(run) {
		if flood.Moved != run.Round {
			continue
		}
		eachWay(func(from, to int) {
			if sources, lowest := flood.Sent(from, to); sources > 0 {
				list = append(list, view.Packet{From: from, To: to, Sources: sources, Source: lowest})
			}
		})
	}
	for _, board := range run.Network.Boards {
		if board.Moved != run.Round {
			continue
		}
		eachWay(func(from, to int) {
			if record := board.Before[from]; record.Beats(board.Before[to]) {
				list = append(list, view.Packet{From: from, To: to, Sources: 1, Source: record.Source, Switch: true, Arm: record.Arm})
			}
		})
	}
	return list
}

func inspect(run *engine.Run, flood *gossip.Flood, id int, into *view.Inspection) {
	*into = view.Inspection{
		Agent: id, Means: into.Means[:0], Holds: Resize(into.Holds, 0), Lacks: Resize(into.Lacks, 0),
		Evidence: view.Panel{Rows: Resize(into.Evidence.Rows, 0)},
		Inner:    view.Panel{Rows: Resize(into.Inner.Rows, 0)},
	}
	for _, mean := range run.World.Row(id) {
		into.Means = append(into.Means, float64(mean)/world.One)
	}
	for source := range run.Nodes {
		switch {
		case flood == nil || run.Nodes[source].Cluster != flood.Key.Cluster:
		case flood.Has(id, source):
			into.Holds = append(into.Holds, source)
		default:
			into.Lacks = append(into.Lacks, source)
		}
	}
	run.Agents[id].Inspect(&run.Nodes[id], into)
}
