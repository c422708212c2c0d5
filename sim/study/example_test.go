package study_test

import (
	"context"
	"fmt"
	"log"

	"drfclab/sim/scenario"
	"drfclab/sim/study"
)

// Without switches, DRFC pays only for its checks, and each agent pays for its own.
func Example() {
	sc, err := scenario.Parse([]byte(`{
		"horizon": 1200, "arms": 4, "world": {"gap": 0.1},
		"graph": {"kind": "erdos-renyi", "p": 0.5, "flood_rounds": 8},
		"methods": [{"kind": "drfc", "monitor_period": 120, "block_size": 24, "start": "best"}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	sweep := study.Study{Scenario: sc, Seeds: 30, Vary: []study.Axis{{Path: "agents", Values: []any{96, 192}}}}
	plan, err := sweep.Plan(scenario.WorkBudget)
	if err != nil {
		log.Fatal(err)
	}
	results, err := plan.Run(context.Background(), study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for cell := range plan.Cells() {
		fmt.Printf("%s: regret %.1f\n", plan.Describe(cell), results.Report(cell).Methods[0].Regret.Mean)
	}
	// Output:
	// agents = 96: regret 6220.8
	// agents = 192: regret 12441.6
}
