package theory

import (
	"math"
	"slices"

	"drfclab/sim/internal/world"
	"drfclab/sim/scenario"
)

// regime is a stretch of rounds with one best arm.
type regime struct {
	from, length, best int
	// margin is the best arm's lead over the runner-up, averaged over the regime.
	margin float64
	// cost is the certification complexity C_r: the sum over challengers of Γ/Δ², where Δ and Γ are
	// the least and the greatest gap in any round. It is infinite if some gap is not always positive.
	cost float64
}

// survey is what the theorems ask about a group of agents: the network, or one cluster.
type survey struct {
	agents  int
	regimes []regime
	// tiedAt is the first round of a regime with no single best arm, or 0.
	tiedAt int
	// reversal is the most rounds in a row in which another arm leads a regime's best, and deficit
	// the most by which one does.
	reversal int
	deficit  float64
}

// switches is S_dec.
func (v *survey) switches() int { return len(v.regimes) - 1 }

// margin is the least margin of a regime that has one, or 0.
func (v *survey) margin() float64 {
	least := 0.0
	for _, r := range v.regimes {
		if r.margin > 0 && (least == 0 || r.margin < least) {
			least = r.margin
		}
	}
	return least
}

// surveyNetwork walks the network's average. Local preferences and clusters cancel in it, and drift
// has a closed form, so the walk leaves them out and takes a step for each switch, not each round.
func surveyNetwork(s *scenario.Scenario) *survey {
	plain := *s
	plain.World.Local, plain.World.Clusters, plain.World.Drift = nil, nil, nil
	t := newTally(s, s.Agents)
	for c, more := world.New(&plain).Start(), true; more; more = c.Next() {
		t.add(c.From, c.To, c.Best, c.Totals)
	}
	return t.finish()
}

// surveyClusters walks the average of each cluster.
func surveyClusters(s *scenario.Scenario) []*survey {
	steady := *s
	steady.World.Drift = nil
	w := world.New(&steady)
	tallies, totals := make([]*tally, len(w.ClusterSizes)), make([][]int64, len(w.ClusterSizes))
	for cluster, size := range w.ClusterSizes {
		tallies[cluster], totals[cluster] = newTally(s, size), make([]int64, s.Arms)
	}
	for c, more := w.Start(), true; more; more = c.Next() {
		for agent, cluster := range w.Cluster {
			for arm, mean := range c.Row(agent) {
				totals[cluster][arm] += int64(mean)
			}
		}
		for cluster, t := range tallies {
			t.add(c.From, c.To, c.ClusterBest[cluster], totals[cluster])
			clear(totals[cluster])
		}
	}
	surveys := make([]*survey, len(tallies))
	for cluster, t := range tallies {
		surveys[cluster] = t.finish()
	}
	return surveys
}

// tally builds a survey from the pieces of a world.
type tally struct {
	survey
	drift *scenario.Drift
	open  regime
	// For each arm, its gap to the best in the open regime: the least, the greatest and the sum.
	least, most, sum []float64
	behindFor        int
}

func newTally(s *scenario.Scenario, agents int) *tally {
	return &tally{
		survey: survey{agents: agents}, drift: s.World.Drift,
		least: make([]float64, s.Arms), most: make([]float64, s.Arms), sum: make([]float64, s.Arms),
	}
}

func (t *tally) add(from, to, best int, totals []int64) {
	if t.open.length > 0 && best != t.open.best {
		t.closeRegime()
	}
	if t.open.length == 0 {
		t.open = regime{from: from, best: best}
		for arm := range totals {
			t.least[arm], t.most[arm], t.sum[arm] = math.Inf(1), math.Inf(-1), 0
		}
	}
	rounds := to - from + 1
	t.open.length += rounds
	for arm, total := range totals {
		gap := float64(totals[best]-total) / float64(int64(t.agents)*world.One)
		t.least[arm], t.most[arm] = min(t.least[arm], gap), max(t.most[arm], gap)
		t.sum[arm] += float64(gap * float64(rounds))
	}
	if t.behindFor += rounds; slices.Max(totals) == totals[best] {
		t.behindFor = 0
	}
	t.reversal = max(t.reversal, t.behindFor)
}

func (t *tally) closeRegime() {
	r := t.open
	r.margin = math.Inf(1)
	for arm, sum := range t.sum {
		if arm == r.best {
			continue
		}
		r.margin = min(r.margin, sum/float64(r.length))
		swing := t.swing(arm)
		least, most := t.least[arm]-swing, t.most[arm]+swing
		t.deficit = max(t.deficit, -least)
		if least < resolution {
			r.cost = math.Inf(1)
		} else {
			r.cost += most / (least * least)
		}
	}
	if r.margin < resolution {
		r.margin = 0
		if t.tiedAt == 0 {
			t.tiedAt = r.from
		}
	}
	t.regimes, t.open, t.behindFor = append(t.regimes, r), regime{}, 0
}

// resolution is the gap below which two averages differ by rounding alone.
const resolution = 1e-13

// swing is how far drift moves an arm's gap: the best arm moves by half the amplitude, and the arm
// after it by as much the other way.
func (t *tally) swing(arm int) float64 {
	switch {
	case t.drift == nil:
		return 0
	case arm == (t.open.best+1)%len(t.sum):
		return t.drift.Amplitude
	}
	return t.drift.Amplitude / 2
}

func (t *tally) finish() *survey {
	t.closeRegime()
	return &t.survey
}
