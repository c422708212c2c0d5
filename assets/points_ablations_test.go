package assets_test

import "testing"

func TestEachAblationCertifiesTheWrongArm(t *testing.T) {
	for id, field := range map[string]string{"sample-weighting": "weighting", "sequential-order": "order", "naive-gossip": "dedup"} {
		t.Run(id, func(t *testing.T) {
			ablated, full := pair(t, id)
			wantMisled(t, ablated, full)
			wantOneSwitchApart(t, id, field)

			// The full method is not merely stuck: from the wrong arm, it moves to the right one.
			fromWrong := simulate(t, with(t, builtIn(t, id), "methods.start", 2), usualSeeds)[1]
			wantBetween(t, "its false-switch rate from arm 2", fromWrong.mean(falseSwitch), 0, 0)
			wantBetween(t, "the share of runs in which it leaves arm 2", fromWrong.mean(moved), 0.9, 1)
		})
	}
}

func TestSilenceLeavesTheNetworkSplit(t *testing.T) {
	silent, announced := pair(t, "no-sync")
	wantFollows(t, announced)
	wantTimes(t, "the rounds of disagreement", silent.mean(disagreement), 10, announced.mean(disagreement))
	wantOneSwitchApart(t, "no-sync", "sync")
}

// wantOneSwitchApart checks that restoring one field turns the first method into the second.
func wantOneSwitchApart(t *testing.T, id, field string) {
	t.Helper()
	restored := with(t, with(t, builtIn(t, id), "methods.1."+field, nil), "methods.name", nil)
	if restored.Methods[0] != restored.Methods[1] {
		t.Errorf("the methods differ in more than %s: %+v", field, restored.Methods)
	}
}
