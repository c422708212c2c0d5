package engine

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/world"
	"drfclab/sim/view"
)

// Ledger keeps a run's score. It sees the true means, and tells the agents nothing.
type Ledger struct {
	LocalChanges, DecisionSwitches int
	// Switches and FalseSwitches count adoptions, by agent.
	Switches, FalseSwitches int
	// Adopted counts the switches of a target that all its agents followed, in DelaySum rounds.
	Adopted, DelaySum int
	Disagreement      int

	byCause [agent.Causes]tally // decision regret
	// What the best arm of each round, and of each cluster, earn over the regime's best.
	leaderEdge, clusterEdge tally

	best      int
	targets   []target
	overtaken int // switches that were still pending at the next
	divided   bool
}

// target is the arm that one pool of agents ought to hold.
type target struct {
	arm int
	// pending is the round of a switch to arm that not all have followed yet, or 0.
	pending int
	// common is the candidate that all its agents hold, or one of the two values below.
	common int
}

const (
	mixed    = -1
	unpolled = -2
)

// tally is an exact sum of billionths, too large for one word.
type tally struct{ whole, billionths int64 }

func (t *tally) add(billionths int64) {
	t.billionths += billionths
	t.whole += t.billionths / world.One
	t.billionths %= world.One
}

// sum converts tallies to a number, by way of the one form that their total has however it was reached.
func sum(tallies ...tally) float64 {
	var total tally
	for _, t := range tallies {
		total.whole += t.whole
		total.add(t.billionths)
	}
	const exactBelow = 1 << 23 // so that whole·One fits the 53 bits of a float
	if -exactBelow < total.whole && total.whole < exactBelow {
		return float64(total.whole*world.One+total.billionths) / world.One
	}
	if total.billionths < 0 {
		total.whole, total.billionths = total.whole-1, total.billionths+world.One
	}
	return float64(total.whole) + float64(total.billionths)/world.One
}

func (l *Ledger) regretWith(edge tally) float64 {
	return sum(l.byCause[agent.Lag], l.byCause[agent.Monitoring], l.byCause[agent.Certifying], edge)
}

// Regret returns R_T so far.
func (l *Ledger) Regret() float64 { return l.regretWith(l.leaderEdge) }

// DecisionRegret returns R_T^dec so far.
func (l *Ledger) DecisionRegret() float64 { return l.regretWith(tally{}) }

// PersonalizedRegret returns the regret so far against each cluster's best arm.
func (l *Ledger) PersonalizedRegret() float64 { return l.regretWith(l.clusterEdge) }

// RegretOf returns the part of the decision regret that has a cause.
func (l *Ledger) RegretOf(cause agent.Cause) float64 { return sum(l.byCause[cause]) }

// Missed counts the switches that not all agents followed before the next, or have not followed yet.
func (l *Ledger) Missed() int {
	missed := l.overtaken
	for _, t := range l.targets {
		if t.pending > 0 {
			missed++
		}
	}
	return missed
}

func (l *Ledger) open(r *Run, pools int) {
	l.best, l.targets = r.World.Best, make([]target, pools)
	for cluster := range l.targets {
		l.targets[cluster].arm = r.Target(cluster)
	}
}

// charge has every agent play the run's span, and books the regret.
func (l *Ledger) charge(r *Run) {
	at, length := r.World, int64(r.span.Length())
	offline := r.Network.Links.Offline
	var lost [agent.Causes]int64
	for id := range r.Nodes {
		means := at.Row(id)
		earned, cause := r.Nodes[id].Play(&r.span, means, offline[id])
		lost[cause] += length*int64(means[at.Best]) - earned
	}
	if r.Kind.Index {
		lost[agent.Monitoring], lost[agent.Lag] = lost[agent.Monitoring]+lost[agent.Lag], 0
	}
	for cause, amount := range lost {
		if amount != 0 {
			l.byCause[cause].add(amount)
		}
	}
	l.leaderEdge.add(length * (at.Totals[at.Leader] - at.Totals[at.Best]))
	l.clusterEdge.add(length * (at.ClusterTotal - at.Totals[at.Best]))
	if l.divided {
		l.Disagreement += int(length)
	}
}

// enterPiece books the changes that the world's new piece brings.
func (l *Ledger) enterPiece(r *Run) {
	if r.World.Changed {
		l.LocalChanges++
	}
	if r.World.Best != l.best {
		l.best = r.World.Best
		l.DecisionSwitches++
	}
	for cluster := range l.targets {
		t := &l.targets[cluster]
		if arm := r.Target(cluster); arm != t.arm {
			if t.pending > 0 {
				l.overtaken++
			}
			t.arm, t.pending = arm, r.World.From
			l.settle(t, r.Round)
		}
	}
}

// adopt books an adoption, and returns which kind of switch it was.
func (l *Ledger) adopt(r *Run, adoption agent.Adoption) view.MarkKind {
	l.Switches++
	if adoption.Arm == l.targets[r.Nodes[adoption.Agent].Cluster].arm {
		return view.MarkSwitch
	}
	l.FalseSwitches++
	return view.MarkFalseSwitch
}

// poll looks at the candidates after some have changed.
func (l *Ledger) poll(r *Run) {
	for cluster := range l.targets {
		l.targets[cluster].common = unpolled
	}
	l.divided = false
	for id := range r.Nodes {
		n := &r.Nodes[id]
		if t := &l.targets[n.Cluster]; t.common == unpolled {
			t.common = n.Candidate
		} else if t.common != n.Candidate {
			t.common, l.divided = mixed, true
		}
	}
	for cluster := range l.targets {
		l.settle(&l.targets[cluster], r.Round)
	}
}

// settle books a pending switch as adopted, if all hold its arm at the end of a round.
func (l *Ledger) settle(t *target, round int) {
	if t.pending > 0 && t.common == t.arm {
		l.Adopted++
		l.DelaySum += round + 1 - t.pending
		t.pending = 0
	}
}
