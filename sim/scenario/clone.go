package scenario

import "slices"

// Clone returns a copy that shares no memory with s.
func (s *Scenario) Clone() *Scenario {
	c := *s
	c.AgentNames = slices.Clone(s.AgentNames)
	c.ArmNames = slices.Clone(s.ArmNames)
	c.AgentClusters = slices.Clone(s.AgentClusters)

	c.World.Switches = slices.Clone(s.World.Switches)
	c.World.Local = clonePart(s.World.Local)
	c.World.Drift = clonePart(s.World.Drift)
	c.World.Clusters = clonePart(s.World.Clusters)
	c.World.Table = slices.Clone(s.World.Table)
	for i, segment := range s.World.Table {
		c.World.Table[i].Means = cloneRows(segment.Means)
	}

	c.Graph.Chords = slices.Clone(s.Graph.Chords)
	c.Graph.Edges = cloneRows(s.Graph.Edges)
	c.Participation.Propensities = slices.Clone(s.Participation.Propensities)
	c.Participation.SampleShares = slices.Clone(s.Participation.SampleShares)
	c.Methods = slices.Clone(s.Methods)
	c.Events = slices.Clone(s.Events)
	for i, event := range s.Events {
		c.Events[i].Agents = slices.Clone(event.Agents)
	}
	return &c
}

func clonePart[T any](part *T) *T {
	if part == nil {
		return nil
	}
	return new(*part)
}

func cloneRows[T any](rows [][]T) [][]T {
	rows = slices.Clone(rows)
	for i, row := range rows {
		rows[i] = slices.Clone(row)
	}
	return rows
}
