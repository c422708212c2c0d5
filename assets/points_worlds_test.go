package assets_test

import "testing"

func TestSeparationGrowsWithLocalChanges(t *testing.T) {
	s := builtIn(t, "separation")
	if outcome := runOnce(t, s); outcome.DecisionSwitches != 0 || outcome.LocalChanges != 49 {
		t.Errorf("S_loc = %d and S_dec = %d", outcome.LocalChanges, outcome.DecisionSwitches)
	}
	slow, fast := simulate(t, s, usualSeeds), simulate(t, with(t, s, "world.local.every", 30), usualSeeds)
	wantTimes(t, "LocalReset's regret", slow[1].mean(regret), 5, slow[0].mean(regret))
	wantTimes(t, "LocalReset's regret with twice the flips", fast[1].mean(regret), 1.5, slow[1].mean(regret))
	wantBetween(t, "the change in DRFC's regret", fast[0].mean(regret)/slow[0].mean(regret), 0.85, 1.15)
}

func TestOnlyALongWindowIsSafeUnderDrift(t *testing.T) {
	for _, id := range []string{"triangle-drift", "sine-drift", "changing-period"} {
		t.Run(id, func(t *testing.T) {
			long, short := pair(t, id)
			wantMisled(t, short, long)
		})
	}
}

func TestShortWindowIsSafeUntilThePeriodChanges(t *testing.T) {
	steady := with(t, builtIn(t, "changing-period"), "world.drift.change_at", nil)
	wantBetween(t, "the false-switch rate", simulate(t, steady, usualSeeds)[1].mean(falseSwitch), 0, 0)
}

func TestUserClustersMoveOnlyLocalReset(t *testing.T) {
	probe, reactive := pair(t, "user-clusters")
	wantFollows(t, probe)
	wantTimes(t, "LocalReset's scans", reactive.mean(extra("scans")), 5, probe.mean(extra("scans")))
	wantTimes(t, "LocalReset's regret", reactive.mean(regret), 2, probe.mean(regret))
}

func TestCertifyingCostsAtLeastItsLowerBound(t *testing.T) {
	s := builtIn(t, "lower-certification")
	oracle := simulate(t, s, usualSeeds)[0]
	wantFollows(t, oracle)
	wantTimes(t, "the oracle's cost of certifying", oracle.mean(certifying), 1, 3*(6-1)/0.12)
	halved := simulate(t, with(t, s, "world.gap", 0.06), usualSeeds)[0]
	wantTimes(t, "that cost at half the lead", halved.mean(certifying), 1.5, oracle.mean(certifying))
}

// Each agent pays the gap for as many rounds as it is hops from agent 1.
func TestGeniePaysExactlyForDistance(t *testing.T) {
	const switches, gap, hops = 3, 0.1, 1 + 2 + 3 + 4 + 5 + 18*6
	genie, probe := pair(t, "lower-propagation")
	wantBetween(t, "the genie's regret", genie.mean(regret), switches*gap*hops-1e-6, switches*gap*hops+1e-6)
	wantBetween(t, "its delay", genie.delay(), 6, 6)
	wantTimes(t, "DRFC-Probe's regret", probe.mean(regret), 1, genie.mean(regret))
}
