package assets_test

import "testing"

func TestLocalAlarmsStartNeedlessScans(t *testing.T) {
	cusum, probe := pair(t, "cusum-reset")
	wantFollows(t, cusum, probe)
	wantTimes(t, "CUSUM-Reset's scans", cusum.mean(extra("scans")), 4, probe.mean(extra("scans")))
	wantTimes(t, "its regret", cusum.mean(regret), 1.4, probe.mean(regret))
}

func TestSharedWindowPaysWhenNothingChanges(t *testing.T) {
	window, probe := pair(t, "sw-ucb-dec")
	wantBetween(t, "its regret over DRFC-Probe's", window.mean(regret)/probe.mean(regret), 0.6, 0.8)
	still := with(t, with(t, builtIn(t, "sw-ucb-dec"), "world.switches", nil), "world.local", nil)
	calm := simulate(t, still, usualSeeds)[0]
	wantBetween(t, "the share of its regret in the second half of a still world", calm.mean(lateRegret)/calm.mean(regret), 0.4, 0.6)
}

func TestDetectorsTakeDriftForASwitch(t *testing.T) {
	for _, id := range []string{"dec-cusum", "dl-glr-klucb", "dl-adr"} {
		t.Run(id, func(t *testing.T) {
			detector, seq := pair(t, id)
			wantMisled(t, detector, seq)
		})
	}
}

func TestTournamentsAreCheapAndOftenWrong(t *testing.T) {
	all := simulate(t, builtIn(t, "tournaments"), usualSeeds)
	drfc := all[1]
	for _, tournament := range []runs{all[0], all[2]} {
		wantMisled(t, tournament, drfc)
		wantTimes(t, "DRFC's regret", drfc.mean(regret), 1, tournament.mean(regret))
	}
}

func TestLoneLearnersSettle(t *testing.T) {
	all := simulate(t, builtIn(t, "one-agent"), usualSeeds)
	ucb, thompson, klUCB := all[0], all[1], all[2]
	for _, learner := range all {
		wantBetween(t, "the share of regret in the second half", learner.mean(lateRegret)/learner.mean(regret), 0, 0.35)
	}
	wantTimes(t, "UCB's regret", ucb.mean(regret), 2, klUCB.mean(regret))
	wantTimes(t, "kl-UCB's regret", klUCB.mean(regret), 1.1, thompson.mean(regret))
}

func TestForgettingAndDetectingBeatALongMemory(t *testing.T) {
	for _, id := range []string{"forgetting", "change-detection"} {
		all := simulate(t, builtIn(t, id), usualSeeds)
		for _, adaptive := range []runs{all[0], all[2]} {
			wantTimes(t, id+": kl-UCB's regret after the change", all[1].mean(lateRegret), 2, adaptive.mean(lateRegret))
		}
	}
}

func TestPoolingBeatsLearningAlone(t *testing.T) {
	alone, together := pair(t, "learning-alone")
	wantTimes(t, "the regret of learning alone", alone.mean(regret), 1.5, together.mean(regret))
}
