package assets_test

import (
	"testing"

	"drfclab/sim"
)

// The tests in points_*_test.go hold each built-in scenario to what its notes say.

func TestOpeningTeachesItsLessonOnEverySeed(t *testing.T) {
	s := builtIn(t, "opening")
	outcome := runOnce(t, s)
	if outcome.LocalChanges < 20 || outcome.DecisionSwitches != 1 {
		t.Errorf("S_loc = %d and S_dec = %d", outcome.LocalChanges, outcome.DecisionSwitches)
	}
	all := simulate(t, s, 100)
	probe, reactive := all[0], all[1]
	for seed := range probe {
		wantTimes(t, "LocalReset's regret", reactive[seed].Regret, 2, probe[seed].Regret)
		wantTimes(t, "LocalReset's regret before the switch", reactive[seed].Curve[1], 2, probe[seed].Curve[1])
	}
	wantBetween(t, "the adopt rate", probe.mean(adoptedAll), 1, 1)
	wantBetween(t, "the false-switch rate", probe.mean(falseSwitch), 0, 0)
	wantBetween(t, "the delay", probe.delay(), 1, 200)
}

func TestTwoAgents(t *testing.T) {
	probe, reactive := pair(t, "two-agents")
	wantBetween(t, "DRFC-Probe's scans", probe.mean(extra("scans")), 1, 2)
	wantBetween(t, "LocalReset's scans", reactive.mean(extra("scans")), 9.5, 10)
	wantTimes(t, "LocalReset's regret", reactive.mean(regret), 2.5, probe.mean(regret))
}

func TestOperatingPoints(t *testing.T) {
	drfc := simulate(t, builtIn(t, "k-ary"), 100)[0]
	wantFollows(t, drfc)
	wantBetween(t, "DRFC's regret", drfc.mean(regret), 0.9*900, 1.1*900)

	seq := simulate(t, builtIn(t, "drift"), usualSeeds)[0]
	wantBetween(t, "DRFC-Seq's false-switch rate", seq.mean(falseSwitch), 0, 0)
	wantBetween(t, "its regret outside probes", seq.mean(func(m *sim.MethodOutcome) float64 { return m.Split.Lag + m.Split.Certifying }), 0, 0)
}

func TestProbeIsCheaperThanScanning(t *testing.T) {
	probe, drfc := pair(t, "probe")
	wantFollows(t, probe, drfc)
	wantTimes(t, "DRFC's regret", drfc.mean(regret), 2, probe.mean(regret))
}

func TestLadderClimbsUntilItCertifies(t *testing.T) {
	adaptive, fixed := pair(t, "gap-adaptive")
	wantBetween(t, "the rung", adaptive.mean(extra("level")), 1, 6)
	wantBetween(t, "the share of runs in which the ladder leaves arm 2", adaptive.mean(moved), 0.9, 1)
	wantBetween(t, "the share in which the fixed budget does", fixed.mean(moved), 0, 0.3)
}

func TestSeqIgnoresDriftAndFollowsASwitch(t *testing.T) {
	seq, drfc := pair(t, "seq-switch")
	wantFollows(t, seq)
	wantMisled(t, drfc, seq)
}

func TestDoublingBeatsItsLongestWindow(t *testing.T) {
	doubling, longest := pair(t, "doubling")
	wantFollows(t, doubling, longest)
	wantBetween(t, "the operating window", doubling.mean(extra("operating_window")), 4, 32)
	wantTimes(t, "the longest window's delay", longest.delay(), 2, doubling.delay())
}

func TestPersonalizedRegretFavoursPers(t *testing.T) {
	pers, drfc := pair(t, "personalized")
	personalized := func(m *sim.MethodOutcome) float64 { return m.PersonalizedRegret }
	wantTimes(t, "DRFC's personalized regret", drfc.mean(personalized), 3, pers.mean(personalized))
}

func TestFloodingHasAPrice(t *testing.T) {
	drfc, oracle := pair(t, "oracle")
	wantFollows(t, drfc)
	wantTimes(t, "DRFC's delay", drfc.delay(), 2, oracle.delay())
	wantTimes(t, "DRFC's regret", drfc.mean(regret), 1.2, oracle.mean(regret))
}

func TestSubsamplingTakesMoreBlocks(t *testing.T) {
	subsampled, whole := pair(t, "subsampled")
	blocks := func(m *sim.MethodOutcome) float64 { return float64(m.Blocks) }
	wantFollows(t, subsampled, whole)
	wantTimes(t, "the subsampled blocks", subsampled.mean(blocks), 3, whole.mean(blocks))
}

func TestBackgroundGossipIsSoonerAndDearer(t *testing.T) {
	background, pause := pair(t, "background-gossip")
	wantFollows(t, background)
	wantTimes(t, "the delay with pauses", pause.delay(), 1.3, background.delay())
	wantTimes(t, "the cost of certifying in the background", background.mean(certifying), 1.3, pause.mean(certifying))
}

func TestTheoremRadiiAreSafeAndDear(t *testing.T) {
	theorem, practical := pair(t, "theorem-radii")
	wantFollows(t, theorem)
	wantBetween(t, "the theorem's false-switch rate", theorem.mean(falseSwitch), 0, 0)
	wantTimes(t, "its delay", theorem.delay(), 2, practical.delay())
	wantTimes(t, "its regret", theorem.mean(regret), 2, practical.mean(regret))
}
