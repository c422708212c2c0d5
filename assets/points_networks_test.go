package assets_test

import (
	"slices"
	"testing"

	"drfclab/sim"
)

func TestEachNetworkFloodsAsItsNotesSay(t *testing.T) {
	for id, rounds := range map[string][2]float64{
		"erdos-renyi": {10, 24}, "star": {2, 2}, "grid": {10, 10}, "small-world": {5, 9},
		"geometric": {6, 25}, "scale-free": {3, 6}, "bridge": {3, 3}, "five-hundred": {10, 14},
	} {
		t.Run(id, func(t *testing.T) {
			s := builtIn(t, id)
			wantBetween(t, "D_G", float64(runOnce(t, s).FloodRounds), rounds[0], rounds[1])
			wantFollows(t, simulate(t, s, usualSeeds)[0])
		})
	}
}

func TestShortCutsHalveTheFloodingTime(t *testing.T) {
	s := builtIn(t, "small-world")
	wantTimes(t, "the plain ring's D_G", float64(runOnce(t, with(t, s, "graph.rewire", 0)).FloodRounds), 1.7, float64(runOnce(t, s).FloodRounds))
}

func TestSwitchWaitsForTheNetworkToMend(t *testing.T) {
	const switchAt, mendedAt = 451, 650
	for _, id := range []string{"star", "bridge"} {
		s := builtIn(t, id)
		wantBetween(t, id+": the delay", simulate(t, s, usualSeeds)[0].delay(), mendedAt-switchAt, 450)
		wantBetween(t, id+": the delay without the events", simulate(t, with(t, s, "events", nil), usualSeeds)[0].delay(), 1, 60)
	}
}

func TestSparseNetworkLosesBlocksAndSaysSo(t *testing.T) {
	drfc, oracle := pair(t, "too-sparse")
	wantBetween(t, "the share of blocks that reach everyone", drfc.mean(reach), 0, 0.15)
	wantTimes(t, "DRFC's delay", drfc.delay(), 1.5, oracle.delay())

	s := builtIn(t, "too-sparse")
	warnings := sim.Advise(s)
	at := slices.IndexFunc(warnings, func(w sim.Warning) bool { return w.Code == "flooding-incomplete" })
	if at < 0 {
		t.Fatalf("the warnings are %+v", warnings)
	}
	mended := simulate(t, with(t, s, warnings[at].Fix.Path, warnings[at].Fix.Value), usualSeeds)[0]
	wantBetween(t, "that share after the fix", mended.mean(reach), 0.97, 1)
}

func TestNaiveEstimatorShrinksTheGap(t *testing.T) {
	all := simulate(t, builtIn(t, "random-participation"), usualSeeds)
	renormalized, naive, complete := all[0], all[1], all[2]
	wantFollows(t, renormalized)
	wantBetween(t, "the renormalized gap", renormalized.mean(extra("window_gap")), 0.19, 0.21)
	wantBetween(t, "the naive gap", naive.mean(extra("window_gap")), 0.09, 0.11)
	wantBetween(t, "the naive adopt rate", naive.mean(adoptedAll), 0, 0)
	wantBetween(t, "the adopt rate when waiting for everyone", complete.mean(adoptedAll), 0, 0)
}

func TestBiasIsCovarianceOverMeanParticipation(t *testing.T) {
	// Half of the agents join with chance 0.2 and have a gap of 0.7, and half with 0.8 and -0.5.
	chances, gaps := [2]float64{0.2, 0.8}, [2]float64{0.7, -0.5}
	meanChance, meanGap := (chances[0]+chances[1])/2, (gaps[0]+gaps[1])/2
	covariance := (chances[0]*gaps[0]+chances[1]*gaps[1])/2 - meanChance*meanGap
	biased := meanGap + covariance/meanChance

	for _, id := range []string{"persistent-participation", "structured-participation"} {
		renormalized, ipw := pair(t, id)
		wantBetween(t, id+": the renormalized gap", renormalized.mean(extra("window_gap")), biased-0.01, biased+0.01)
		wantBetween(t, id+": the IPW gap", ipw.mean(extra("window_gap")), meanGap-0.01, meanGap+0.01)
		wantMisled(t, renormalized, ipw)
	}
}
