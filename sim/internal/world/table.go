package world

import "slices"

func (w *World) readTable() {
	for _, segment := range w.spec.Table {
		means := make([]int32, 0, w.Agents*w.Arms)
		for _, row := range segment.Means {
			for _, mean := range row {
				means = append(means, Fixed(mean))
			}
		}
		w.segments = append(w.segments, means)
	}
	if w.spec.Switches == nil {
		return
	}
	from, best := 1, 0
	for _, next := range append(slices.Clone(w.spec.Switches), w.Horizon+1) {
		best = argmax(w.sumColumns(from, min(next, w.Horizon+1)), best)
		w.regimeBest = append(w.regimeBest, best)
		from = next
	}
}

// sumColumns adds up each column of the table over the agents and the rounds in [from, end).
func (w *World) sumColumns(from, end int) []float64 {
	sums, totals := make([]float64, w.Arms), make([]int64, w.Arms)
	for index, means := range w.segments {
		first, after := max(from, w.spec.Table[index].From), end
		if index+1 < len(w.segments) {
			after = min(end, w.spec.Table[index+1].From)
		}
		if first >= after {
			continue
		}
		clear(totals)
		for i, mean := range means {
			totals[i%w.Arms] += int64(mean)
		}
		for arm, total := range totals {
			sums[arm] += float64(float64(total) * float64(after-first))
		}
	}
	return sums
}

// enterTable fills the piece from the table. A flip makes agents 1 and 2, 3 and 4 and so on trade
// rows, which keeps the average. A switch makes the best arm and the named arm trade columns.
func (c *Cursor) enterTable() {
	w := c.world
	for c.segment+1 < len(w.segments) && w.spec.Table[c.segment+1].From <= c.From {
		c.segment++
	}
	if c.segment+1 < len(w.segments) {
		c.endBefore(w.spec.Table[c.segment+1].From)
	}
	c.passSwitches()
	c.passEvents(func(arm int) {
		c.copyTable()
		c.columns[arm], c.columns[c.Best] = c.columns[c.Best], c.columns[arm]
		c.Leader = arm
	})
	c.copyTable()
	c.rankClusters()
}

func (c *Cursor) copyTable() {
	w := c.world
	c.Flipped = c.flips%2 == 1
	for agent := range w.Agents {
		source := agent
		if c.Flipped {
			source += w.Sign(agent)
		}
		row, given := c.classRow(agent), w.segments[c.segment][source*w.Arms:]
		for arm, column := range c.columns {
			row[arm] = given[column]
		}
	}
	c.addUp()
	c.Leader = argmax(c.Totals, c.Leader)
	c.Best = c.Leader
	if w.regimeBest != nil {
		c.Best = slices.Index(c.columns, w.regimeBest[c.nextSwitch])
	}
}
