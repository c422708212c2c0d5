package sim_test

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"drfclab/sim/internal/rng"
	"drfclab/sim/scenario"
)

type plainBlock struct {
	first, last int
	arms        string
}

type plainKey struct {
	plainBlock
	source int
}

type plainSwitch struct{ epoch, source, arm, since int }

type plainAgent struct {
	scenario.Method
	s          *scenario.Scenario
	id, floods int

	candidate int
	settled   bool
	held      plainSwitch
	records   map[plainKey][]int // rewards by arm

	block   plainBlock // being pulled, if toPull is not empty
	toPull  []int
	rewards []int
	missed  bool
	pending []plainBlock

	doing               string // "", "probe" or "scan"
	due, began, syncEnd int
	active              []int
	probesLeft          int
	evidence            [][]int // for each scored block, the network's rewards by arm
	firsts              []int
}

func newPlainAgent(s *scenario.Scenario, id int) *plainAgent {
	a := &plainAgent{Method: s.Methods[0], s: s, id: id, floods: s.Graph.FloodRounds, records: map[plainKey][]int{}}
	if a.Kind == "oracle" {
		a.floods = 0
	}
	a.candidate, a.settled, a.due = int(a.Start)-1, true, a.MonitorPeriod
	if a.Start == scenario.StartUnknown {
		a.candidate, a.settled = rng.Below(uint32(rng.New(s.Seed, rng.Protocol).At(0)), s.Arms), false
		if a.Kind != "drfc-seq" {
			a.startScan(0)
		}
	}
	return a
}

func (a *plainAgent) allArms() (arms []int) {
	for arm := range a.s.Arms {
		arms = append(arms, arm)
	}
	return arms
}

func (a *plainAgent) pull(t int, means []float64, offline bool) int {
	if len(a.toPull) == 0 {
		return a.candidate
	}
	if offline {
		a.missed = true
		return a.candidate
	}
	draw := rng.New(a.s.Seed, rng.Pulls).Sub(a.id).At(t)
	pick := int(float64(uint32(draw)) / (1 << 32) * float64(len(a.toPull)))
	arm := a.toPull[pick]
	a.toPull = slices.Delete(a.toPull, pick, pick+1)
	if float64(draw>>32)/(1<<32) < means[arm] {
		a.rewards[arm]++
	}
	return arm
}

func (a *plainAgent) startBlock(t int, arms []int, pulls int) {
	a.block = plainBlock{first: t + 1, last: t + len(arms)*pulls, arms: fmt.Sprint(arms)}
	a.rewards, a.missed = make([]int, a.s.Arms), false
	for _, arm := range arms {
		a.toPull = append(a.toPull, slices.Repeat([]int{arm}, pulls)...)
	}
}

func (a *plainAgent) post(t int) {
	maps.DeleteFunc(a.records, func(key plainKey, _ []int) bool { return key.last+a.floods < t })
	if a.block.last == t {
		a.pending, a.toPull = append(a.pending, a.block), nil
		if !a.missed {
			a.records[plainKey{a.block, a.id}] = a.rewards
		}
	}
}

func (a *plainAgent) stop() { a.doing, a.block, a.toPull, a.pending = "", plainBlock{}, nil, nil }

func (a *plainAgent) startScan(t int) {
	a.stop()
	a.doing, a.began, a.active, a.evidence = "scan", t+1, a.allArms(), nil
}

// leader returns the arm, of some, with the most rewards in the evidence, and every arm's rewards.
func (a *plainAgent) leader(arms []int) (int, []int) {
	totals := make([]int, a.s.Arms)
	for _, block := range a.evidence {
		for arm, rewards := range block {
			totals[arm] += rewards
		}
	}
	return slices.MaxFunc(arms, func(x, y int) int { return totals[x] - totals[y] }), totals
}

// challenge returns the best arm but the candidate, and its lead, from count pulls of each.
func (a *plainAgent) challenge(count float64) (int, float64) {
	challenger, totals := a.leader(slices.Delete(a.allArms(), a.candidate, a.candidate+1))
	return challenger, float64(totals[challenger]-totals[a.candidate]) / count
}

func (a *plainAgent) adopt(t, arm, since int) {
	if (arm != a.candidate || !a.settled) && since >= a.held.since {
		a.held, a.candidate, a.settled, a.syncEnd = plainSwitch{a.held.epoch + 1, a.id, arm, since}, arm, true, t+a.floods
	}
}

func (a *plainAgent) giveUp() {
	if a.doing == "scan" && !a.settled && len(a.evidence) > 0 {
		a.candidate, _ = a.leader(a.active)
	}
	a.stop()
}

func (a *plainAgent) score(t int) {
	if len(a.pending) == 0 || a.pending[0].last+a.floods > t {
		return
	}
	block, totals := a.pending[0], make([]int, a.s.Arms)
	a.pending = a.pending[1:]
	for source := range a.s.Agents {
		rewards, arrived := a.records[plainKey{block, source}]
		if !arrived {
			a.loseBlock(t)
			return
		}
		for arm := range totals {
			totals[arm] += rewards[arm]
		}
	}
	a.evidence, a.firsts = append(a.evidence, totals), append(a.firsts, block.first)
	switch {
	case a.Kind == "drfc-seq":
		a.testWindow(t)
	case a.doing == "scan":
		a.eliminate(t)
	case len(a.evidence) == a.ProbeBlocks:
		count := float64(a.s.Agents * a.ProbeSize * a.ProbeBlocks)
		a.stop()
		if _, lead := a.challenge(count); lead >= -a.TriggerSlack*a.RadiusConstant/math.Sqrt(count) {
			a.startScan(t)
		}
	}
}

func (a *plainAgent) loseBlock(t int) {
	if a.Kind == "drfc-seq" {
		return
	}
	a.giveUp()
	rendezvous := a.MonitorPeriod
	for rendezvous < a.s.Arms*cmp.Or(a.ProbeSize, a.BlockSize)+a.floods {
		rendezvous += a.MonitorPeriod
	}
	for a.due = 0; a.due < t; {
		a.due += rendezvous
	}
}

func (a *plainAgent) eliminate(t int) {
	count := float64(a.s.Agents * a.BlockSize * len(a.evidence))
	leader, totals := a.leader(a.active)
	a.active = slices.DeleteFunc(a.active, func(arm int) bool {
		return float64(totals[leader]-totals[arm])/count > a.RadiusConstant/math.Sqrt(count)+1e-12
	})
	if len(a.active) == 1 {
		a.stop()
		a.adopt(t, leader, a.began)
	}
}

func (a *plainAgent) testWindow(t int) {
	if len(a.evidence) > a.Window {
		a.evidence, a.firsts = a.evidence[1:], a.firsts[1:]
	}
	n, k := float64(a.Window*a.BlockSize), float64(a.s.Arms)
	count := float64(a.s.Agents) * n
	radius := math.Sqrt(2 * (math.Log(math.Log(math.E*n)) + math.Log(k*(k-1)*float64(a.s.Horizon)/a.Alpha)) / count)
	if challenger, lead := a.challenge(count); len(a.evidence) == a.Window && lead > 2*radius {
		a.adopt(t, challenger, a.firsts[0])
	}
}

func (a *plainAgent) plan(t int) {
	if a.Kind == "drfc-seq" {
		if t%(a.s.Arms*a.BlockSize+a.floods+a.ProbeGap) == 0 {
			a.startBlock(t, a.allArms(), a.BlockSize)
		}
		return
	}
	a.carryOn(t)
	if a.doing != "" || a.Kind == "local-reset" || t < a.due || t < a.syncEnd {
		return
	}
	a.due = t + a.MonitorPeriod
	if a.startScan(t); a.Kind == "drfc-probe" {
		a.doing, a.probesLeft = "probe", a.ProbeBlocks
	}
	a.carryOn(t)
}

func (a *plainAgent) carryOn(t int) {
	switch {
	case len(a.toPull) > 0:
	case a.doing == "probe" && a.probesLeft > 0:
		a.probesLeft--
		a.startBlock(t, a.allArms(), a.ProbeSize)
	case a.doing != "scan" || len(a.pending) > 0 && a.Gossip == "pause":
	case t+len(a.active)*a.BlockSize+a.floods < a.began+int(a.ScanBudget):
		a.startBlock(t, a.active, a.BlockSize)
	case len(a.pending) == 0:
		a.giveUp()
	}
}
