package replay

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"drfclab/sim"
)

var withCounts = Options{Format: Format{Reward: "wins", Count: "n"}}

// tableLog writes a row for each cell, leaving out those with no trials.
func tableLog(bins, agents, arms int, cell func(bin, agent, arm int) (wins, trials int)) string {
	var text strings.Builder
	text.WriteString("t,site,arm,wins,n\n")
	for i := range bins * agents * arms {
		bin, agent, arm := i/arms/agents, i/arms%agents, i%arms
		if wins, trials := cell(bin, agent, arm); trials > 0 {
			fmt.Fprintf(&text, "%d,s%d,a%d,%d,%d\n", bin+1, agent+1, arm+1, wins, trials)
		}
	}
	return text.String()
}

func TestOppositeLocalChangesCancel(t *testing.T) {
	d := imported(t, withCounts, tableLog(6, 2, 2, func(bin, agent, arm int) (int, int) {
		return [][]int{{800, 400}, {300, 500}}[arm][(bin+agent)%2], 1000
	})).Diagnosis
	got := []float64{float64(d.LocalChanges), float64(d.AgentSwitches), float64(d.DecisionSwitches), d.Cancelled, d.Margin}
	if diff := cmp.Diff([]float64{5, 10, 0, 1, 0.2}, got, nearly); diff != "" {
		t.Error(diff)
	}
}

func TestPoolingCanPickAnotherArm(t *testing.T) {
	cells := [2][2][2]int{{{9, 10}, {80, 100}}, {{30, 100}, {2, 10}}}
	bin := imported(t, withCounts, tableLog(1, 2, 2, func(_, agent, arm int) (int, int) {
		return cells[agent][arm][0], cells[agent][arm][1]
	})).Diagnosis.Bins[0]
	if diff := cmp.Diff([]float64{0.6, 0.5, 39.0 / 110, 82.0 / 110}, slices.Concat(bin.Means, bin.Pooled), nearly); diff != "" {
		t.Error(diff)
	}
	variance := (0.9*0.1/9 + 0.8*0.2/99 + 0.3*0.7/99 + 0.2*0.8/9) / 4
	if bin.Best != 0 || bin.PooledBest != 1 || math.Abs(bin.Noise-1.96*math.Sqrt(variance)) > 1e-9 {
		t.Errorf("got %+v", bin)
	}
}

func TestSamplingAloneIsPutDownToNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	sampled := func(swing float64) Diagnosis {
		return imported(t, withCounts, tableLog(30, 10, 4, func(bin, _, _ int) (wins, trials int) {
			for range 100 {
				if random.Float64() < 0.5+swing*float64(bin%2*2-1) {
					wins++
				}
			}
			return wins, 100
		})).Diagnosis
	}
	if d := sampled(0); d.Noise < 0.9 || math.Abs(float64(d.ChangesInNoise)/float64(d.Changes)-0.95) > 0.02 || 3*d.ClearSwitches > d.DecisionSwitches {
		t.Errorf("steady means: noise %g, %d of %d changes, %d of %d switches", d.Noise, d.ChangesInNoise, d.Changes, d.ClearSwitches, d.DecisionSwitches)
	}
	// A change has a variance of about 0.005 from sampling, and a true square of 0.01.
	if d := sampled(0.05); math.Abs(d.Noise-1.0/3) > 0.03 {
		t.Errorf("swinging means: noise %g, want a third", d.Noise)
	}
}

func TestIncompleteArmsAreLeftOutOrFilled(t *testing.T) {
	text := tableLog(3, 2, 4, func(bin, agent, arm int) (int, int) {
		if agent == 0 && (arm == 2 && bin != 1 || arm == 3) {
			return 0, 0
		}
		return 1 + bin + 4*agent, 10
	})
	checkSteps(t, imported(t, withCounts, text), "Kept 2 arms: a1 and a2. Left out a3 and a4.", "none was filled")
	o := withCounts
	o.AllArms = true
	r := imported(t, o, text)
	checkSteps(t, r, "Filled 5 of the 24 cells", "1 with that agent's latest earlier", "1 with its first later", "3 with the other agents'")
	for bin, want := range [][]float64{{0.1, 0.1, 0.2, 0.5}, {0.2, 0.2, 0.2, 0.6}, {0.3, 0.3, 0.2, 0.7}} {
		if got := r.Scenario.World.Table[bin].Means[0]; !slices.Equal(got, want) {
			t.Errorf("bin %d: got %v, want %v", bin, got, want)
		}
	}
}

func TestEveryMonitorFollowsASwitchWithTheSuggestedSettings(t *testing.T) {
	for _, lead := range []int{200, 40} {
		r := imported(t, withCounts, tableLog(6, 8, 3, func(bin, agent, arm int) (int, int) {
			wins := 400 + 100*((bin+agent+arm)%2)
			if arm == bin/3 {
				wins += lead
			}
			return wins, 1000
		}))
		outcome := must(sim.Run(r.Scenario, sim.Options{}))
		if outcome.LocalChanges != r.Diagnosis.LocalChanges || outcome.DecisionSwitches != 1 || r.Diagnosis.DecisionSwitches != 1 {
			t.Errorf("the simulator counts %d and %d, and the diagnosis %d and %d", outcome.LocalChanges, outcome.DecisionSwitches,
				r.Diagnosis.LocalChanges, r.Diagnosis.DecisionSwitches)
		}
		for i, method := range outcome.Methods[:4] {
			if method.Adopted != 1 {
				t.Errorf("with a lead of %d in 1000, %s misses the switch", lead, r.Scenario.Methods[i].Name)
			}
		}
	}
}

func TestALeadTooSmallForAnyRunIsOwnedUpTo(t *testing.T) {
	r := imported(t, withCounts, tableLog(4, 2, 2, func(bin, _, arm int) (int, int) { return 2000 + 30*((bin/2+arm)%2), 100_000 }))
	if text := strings.Join(r.Settings, " "); !strings.Contains(text, "typical margin is 0.00030") || !strings.Contains(text, "too small") {
		t.Error(text)
	}
}

func TestExportedCellsKeepNamesAsText(t *testing.T) {
	var got strings.Builder
	r := imported(t, Options{}, "t,site,arm,reward\n1,=1+1,<b>,1\n1,=1+1,<b>,0\n1,=1+1,\"@a,b\",1\n2,=1+1,<b>,0\n")
	must(0, r.WriteCells(&got))
	want := `bin,agent,arm,trials,reward,mean,filled
1,'=1+1,<b>,2,1,0.5,false
1,'=1+1,"'@a,b",1,1,1,false
2,'=1+1,<b>,1,0,0,false
2,'=1+1,"'@a,b",0,0,1,true
`
	if diff := cmp.Diff(want, got.String()); diff != "" || r.Scenario.AgentNames[0] != "=1+1" {
		t.Error(diff, r.Scenario.AgentNames)
	}
}

func TestTheReplayIsWeighedAgainstTheLogsTraffic(t *testing.T) {
	o := withCounts
	o.Horizon = 2000
	got := imported(t, o, tableLog(2, 3, 2, func(_, _, arm int) (int, int) { return arm, 100 })).Traffic
	if !strings.Contains(got, "5 times the log's traffic") || !strings.Contains(got, "400 rounds would match the log's 1,200 kept trials") {
		t.Error(got)
	}
}
