package scenario

import "drfclab/sim/internal/words"

// checkTableShape finds a ragged table, or one at odds with the numbers of agents and arms.
func (s *Scenario) checkTableShape() error {
	table := s.World.Table
	if len(table) == 0 {
		return nil
	}
	agents, arms := agentsOfTable(s), armsOfTable(s)
	if agents == 0 {
		return fail("world.table.1.means", "is empty. It needs a row of means for each agent.")
	}
	for i, segment := range table {
		if err := checkSegmentShape(segment.Means, agents, arms); err != nil {
			return under("world.table."+position(i)+".means", err)
		}
	}
	switch {
	case arms < 2:
		return fail("world.table.1.means.1", "has %s. A row needs one for each arm, and there must be at least 2 arms.", words.Counted(arms, "mean"))
	case s.Agents != agents:
		return fail("agents", "is %d, but world.table has means for %s, a row each.", s.Agents, words.Counted(agents, "agent"))
	case s.Arms != arms:
		return fail("arms", "is %d, but each row of world.table has %s.", s.Arms, words.Counted(arms, "mean"))
	case len(table) > MaxMeans/(agents*arms):
		return fail("world.table", "has more than the limit of %d means.", MaxMeans)
	}
	return nil
}

func checkSegmentShape(means [][]float64, agents, arms int) error {
	if len(means) != agents {
		return fail("", "the table is ragged: this segment has %s and the first has %d. Each needs a row for every agent.",
			words.Counted(len(means), "row"), agents)
	}
	for i, row := range means {
		if len(row) != arms {
			return fail(position(i), "the table is ragged: this row has %s and the first has %d. Each needs a mean for every arm.",
				words.Counted(len(row), "mean"), arms)
		}
	}
	return nil
}

// checkTimes checks the rounds at which the world changes.
func (s *Scenario) checkTimes() error {
	w := &s.World
	for i := 1; i < len(w.Switches); i++ {
		if w.Switches[i] <= w.Switches[i-1] {
			return fail("world.switches."+position(i), "must come after the switch before it, at round %d, not at %d.", w.Switches[i-1], w.Switches[i])
		}
	}
	if len(w.Table) > 0 && w.Table[0].From != 1 {
		return fail("world.table.1.from", "must be 1, not %d: the first segment starts the run.", w.Table[0].From)
	}
	for i := 1; i < len(w.Table); i++ {
		if from, before := w.Table[i].From, w.Table[i-1].From; from <= before {
			return fail("world.table."+position(i)+".from", "must come after the segment before it, from round %d, not at %d.", before, from)
		}
	}
	if w.Drift != nil && w.Drift.ChangeAt != 0 && w.Drift.NewPeriod == 0 {
		return fail("world.drift.new_period", "is missing. With change_at, give the period that follows.")
	}
	if w.Drift != nil && w.Drift.ChangeAt == 0 && w.Drift.NewPeriod != 0 {
		return fail("world.drift.change_at", "is missing. With new_period, give the round at which it starts.")
	}
	return nil
}
