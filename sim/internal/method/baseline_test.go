package method_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"drfclab/sim"
	"drfclab/sim/scenario"
	"drfclab/sim/view"
)

func TestBaselinesFindTheBestArmAndFollowAClearSwitch(t *testing.T) {
	for _, kind := range adoptingBaselines {
		for _, agents := range []int{1, 2, 7, 70} {
			s := parse(t, `{"agents": %d, "horizon": 6000, "world": {"gap": 0.4, "switches": [3001]},
				"graph": {"kind": "ring", "p": 0.8}, "methods": [{"kind": %q}]}`, agents, kind)
			for seed := range 5 {
				// From the middle of a regime on, no regret should come from holding the wrong arm.
				if m := play(t, s, seed); m.Adopted != 1 || m.Split.Lag > 0.4*1200*float64(agents) {
					t.Errorf("%s, %d agents, seed %d: adopted %d switches, and lag cost %.0f", kind, agents, seed, m.Adopted, m.Split.Lag)
				}
			}
		}
	}
}

// A straw man would be slow or jumpy. At the paper's drift operating point without the drift, DRFC-Seq
// takes about 6,000 rounds.
func TestDetectorsAreQuickAndSteady(t *testing.T) {
	const seeds = 20
	for _, kind := range []string{"cusum-reset", "dec-cusum", "dl-glr-klucb", "dl-adr"} {
		s := parse(t, `{"agents": 24, "horizon": 8000, "world": {"gap": 0.1, "switches": [6001]},
			"graph": {"kind": "ring", "chords": [6], "p": 0.7, "flood_rounds": 8}, "methods": [{"kind": %q, "start": "best"}]}`, kind)
		adopted, delay, wrong := 0, 0, 0
		for seed := range seeds {
			m := play(t, s, seed)
			adopted, delay, wrong = adopted+m.Adopted, delay+m.DelaySum, wrong+min(1, m.FalseSwitches)
		}
		if adopted < seeds || delay > 400*seeds || wrong > 2 {
			t.Errorf("%s: adopted in %d of %d runs after %d rounds, with a false switch in %d", kind, adopted, seeds, delay/seeds, wrong)
		}
	}
}

// With means of 0 and 1 every reward is certain. A lone agent opens a block every 2·2 + 1 + 5 = 10
// rounds, and scores the j-th after the switch 10·j − 5 rounds after it.
func TestDetectorsSwitchWhenTheirFormulasSay(t *testing.T) {
	for spec, blocks := range map[string]int{
		// Each block leads by 1 / sqrt(2·¼/2) = 2 standard errors, and 3 × (2 − 0.25) is the first over 5.
		`"dec-cusum"`: 3,
		`"dec-cusum", "threshold": 9, "slack": 1`: 10,
		// After 20 rewards of 1, the ratio is 6.70 at two zeros and 10.81 at four. A lead of 1 then needs two
		// more blocks to exceed 2 standard errors, and one to exceed none.
		`"dl-glr-klucb"`:                 1 + 2,
		`"dl-glr-klucb", "threshold": 7`: 2 + 2,
		`"dl-glr-klucb", "margin": 0`:    1 + 1,
		// sqrt(ln 100 / 40) + sqrt(ln 100 / 2n) is 1.10 at n = 4, 0.96 at 6, and under 1/1.2 from 10 on.
		`"dl-adr"`:               3 + 2,
		`"dl-adr", "scale": 1.2`: 5 + 2,
	} {
		s := parse(t, `{"horizon": 300, "world": {"table": [%s, %s]}, "graph": {"flood_rounds": 1},
			"methods": [{"kind": %s, "start": 1, "block_size": 2, "probe_gap": 5}]}`, segment(1, []float64{1, 0}), segment(101, []float64{0, 1}), spec)
		if m := play(t, s, 1); m.Switches != 1 || m.DelaySum != 10*blocks-5 {
			t.Errorf("%s: %d switches, after %d rounds; want one after %d", spec, m.Switches, m.DelaySum, 10*blocks-5)
		}
	}
}

// Nine tournaments fit. A block costs 48 agents × h × 3 arms × the gap, and a clear leader needs one.
func TestTournamentRegretHasAClosedForm(t *testing.T) {
	for spec, want := range map[string]float64{
		`"periodic-tournament"`: 9 * 48 * 24 * 3 * 0.4,
		`"periodic-tournament", "block_size": 6, "tournament_blocks": 3`: 9 * 3 * 48 * 6 * 3 * 0.4,
		`"adaptive-tournament"`:                        9 * 48 * 6 * 3 * 0.4,
		`"adaptive-tournament", "radius_constant": 99`: 9 * 4 * 48 * 6 * 3 * 0.4,
	} {
		s := parse(t, `{"agents": 48, "arms": 4, "horizon": 1200, "world": {"gap": 0.4}, "methods": [{"kind": %s, "start": "best"}]}`, spec)
		if m := play(t, s, 1); math.Abs(m.Regret-want) > 1e-6 || m.Switches != 0 {
			t.Errorf("%s: regret %v with %d switches, want %v with none", spec, m.Regret, m.Switches, want)
		}
	}
}

// One pull of each of two fair arms puts the other arm ahead a quarter of the time, and a tie keeps
// the candidate.
func TestTournamentAdoptsAnyLead(t *testing.T) {
	s := parse(t, `{"horizon": 100000, "world": {"table": [%s]},
		"methods": [{"kind": "periodic-tournament", "start": 1, "block_size": 1, "monitor_period": 10}]}`, segment(1, []float64{0.5, 0.5}))
	m := play(t, s, 1)
	if share := float64(m.Switches) / m.Extras["scans"]; math.Abs(share-0.25) > 0.015 {
		t.Errorf("%.3f of the tournaments ended in a switch, want 0.25", share)
	}
}

// The switch falls inside the partition, so its blocks are lost and the two sides fall out of step.
func TestBaselinesRecoverFromAPartition(t *testing.T) {
	for _, kind := range adoptingBaselines {
		for _, p := range []float64{1, 0.45} {
			s := parse(t, `{"agents": 12, "horizon": 5000, "world": {"gap": 0.3, "switches": [1001]},
				"graph": {"kind": "ring", "chords": [2], "p": %v, "flood_rounds": 7}, "methods": [{"kind": %q, "start": "best"}],
				"events": [{"at": 900, "kind": "partition", "agents": [1, 2]}, {"at": 2000, "kind": "heal"}]}`, p, kind)
			for seed := range 10 {
				if m := play(t, s, seed); m.Adopted != 1 || m.DelaySum < 1000 || m.DelaySum > 2500 {
					t.Errorf("%s, p = %v, seed %d: adopted %d switches after %d rounds", kind, p, seed, m.Adopted, m.DelaySum)
				}
			}
		}
	}
}

// One more scan is allowed, for a false alarm or a lost block.
func TestCUSUMResetScansAtEveryLocalChange(t *testing.T) {
	s := parse(t, `{"agents": 24, "horizon": 4000, "world": {"gap": 0.2, "local": {"amplitude": 0.25, "every": 400}},
		"graph": {"kind": "ring", "chords": [6], "p": 0.9}, "methods": [{"kind": "cusum-reset", "start": "best"}]}`)
	for seed := range 5 {
		if m := play(t, s, seed); m.Extras["scans"] < 9 || m.Extras["scans"] > 10 || m.Switches != 0 {
			t.Errorf("seed %d: %v scans and %d switches for 9 changes that cancel", seed, m.Extras["scans"], m.Switches)
		}
	}
}

// Only some agents' rewards stop. They raise alarm after alarm, and the others never do.
func TestAQuorumNeedsDistinctSources(t *testing.T) {
	steady, stopped := []float64{1, 0}, []float64{0, 0}
	for changed, scans := range map[int]float64{1: 0, 2: 1} {
		after := slices.Concat(slices.Repeat([][]float64{stopped}, changed), slices.Repeat([][]float64{steady}, 5-changed))
		s := parse(t, `{"horizon": 3000, "world": {"table": [%s, %s]}, "methods": [{"kind": "cusum-reset", "start": 1, "quorum": 0.4}]}`,
			segment(1, slices.Repeat([][]float64{steady}, 5)...), segment(1001, after...))
		if m := play(t, s, 1); m.Extras["scans"] != scans || scans == 0 && m.Extras["alarms"] < 5 {
			t.Errorf("%d agents changed: %v, want %v scans", changed, m.Extras, scans)
		}
	}
}

// Only the first three agents notice the change, and the fourth is away when their alarms flood.
func TestACallBringsEveryAgentToTheRendezvous(t *testing.T) {
	first, second := []float64{1, 0}, []float64{0, 1}
	s := parse(t, `{"horizon": 2000, "world": {"table": [%s, %s]}, "methods": [{"kind": "cusum-reset", "start": 1}],
		"events": [{"at": 490, "kind": "offline", "agents": [4]}, {"at": 1000, "kind": "online"}]}`,
		segment(1, first, first, first, first), segment(501, second, second, second, first))
	if m := play(t, s, 1); m.Adopted != 1 || m.DelaySum > 500+3*120 {
		t.Errorf("adopted %d switches after %d rounds", m.Adopted, m.DelaySum)
	}
}

func TestSWUCBDecAloneIsSWUCB(t *testing.T) {
	const document = `{"agents": 1, "horizon": 3000, "world": {"switches": [1501]}, "methods": [{"kind": %q, "window": 90}]}`
	if alone, team := play(t, parse(t, document, "sw-ucb"), 1), play(t, parse(t, document, "sw-ucb-dec"), 1); alone.Digest != team.Digest {
		t.Errorf("their pulls differ: regret %v against %v", alone.Regret, team.Regret)
	}
}

// Two of three agents prefer arm 2 by 0.1, but the average prefers arm 1 by 0.2. Agents that follow
// their own preferences have a regret of −0.2 a round, and those that follow the majority 0.6.
func TestSWUCBDecFollowsTheEqualAgentMean(t *testing.T) {
	const horizon, floodRounds = 4000, 5
	mild := []float64{0.45, 0.55}
	s := parse(t, `{"horizon": %d, "world": {"table": [%s]}, "graph": {"kind": "path", "flood_rounds": %d}, "methods": [{"kind": "sw-ucb-dec"}]}`,
		horizon, segment(1, []float64{0.9, 0.1}, mild, mild), floodRounds)
	m := play(t, s, 1)
	if perRound := m.Regret / horizon; perRound < 0 || perRound > 0.06 {
		t.Errorf("regret is %.3f a round", perRound)
	}
	if want := float64(3 * 2 * horizon / floodRounds); m.SourceRecords != want {
		t.Errorf("%v records, want one for each agent, arm and tick: %v", m.SourceRecords, want)
	}
}

func TestInspectionsAreWellFormedInEveryRound(t *testing.T) {
	for _, kind := range slices.Concat(adoptingBaselines, loneLearners, []string{"sw-ucb-dec"}) {
		s := parse(t, `{"agents": 5, "arms": 3, "horizon": 1500, "world": {"gap": 0.5, "switches": [601]}, "graph": {"kind": "ring"},
			"events": [{"at": 200, "kind": "offline", "agents": [2]}, {"at": 320, "kind": "online"}], "methods": [{"kind": %q}]}`, kind)
		if err := inspectEveryRound(s); err != nil {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

func inspectEveryRound(s *scenario.Scenario) error {
	trace, err := sim.Record(s, sim.Options{})
	if err != nil {
		return err
	}
	var frame view.Frame
	for round := range s.Horizon + 1 {
		trace.Frame(round, 0, &frame)
		seen := frame.Methods[0].Focus
		text := fmt.Sprint(seen)
		broken := slices.ContainsFunc([]string{"NaN", "Inf", "%!"}, func(flaw string) bool { return strings.Contains(text, flaw) })
		if broken || seen.Reason == "" || len(seen.Evidence.Rows) == 0 || len(seen.Inner.Rows) == 0 ||
			seen.Line < 0 || seen.Line >= len(trace.Overview.Tracks[0].Algorithm) {
			return fmt.Errorf("round %d: %s", round, text)
		}
	}
	return nil
}

func BenchmarkBaselines(b *testing.B) {
	for _, kind := range slices.Concat([]string{"drfc-seq", "sw-ucb-dec"}, adoptingBaselines) {
		s := parse(b, `{"agents": 24, "horizon": 24000, "world": {"switches": [12001]},
			"graph": {"kind": "ring", "chords": [6], "p": 0.7, "flood_rounds": 8}, "methods": [{"kind": %q}]}`, kind)
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				play(b, s, 1)
			}
		})
	}
}
