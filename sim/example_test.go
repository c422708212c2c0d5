package sim_test

import (
	"fmt"
	"log"

	"drfclab/sim"
	"drfclab/sim/scenario"
	"drfclab/sim/view"
)

// Two agents trade preferences at round 1001, which leaves the network's average as it was.
const trade = `{
	"horizon": 2000,
	"world": {"table": [
		{"from": 1,    "means": [[0.8, 0.3], [0.4, 0.7]]},
		{"from": 1001, "means": [[0.4, 0.7], [0.8, 0.3]]}
	]},
	"graph": {"kind": "complete"},
	"methods": [{"kind": "drfc-probe", "start": "best"}]
}`

func ExampleRun() {
	s, err := scenario.Parse([]byte(trade))
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := sim.Run(s, sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("local changes:", outcome.LocalChanges)
	fmt.Println("changes of the best arm:", outcome.DecisionSwitches)
	fmt.Println("switches by agents:", outcome.Methods[0].Switches)
	// Output:
	// local changes: 1
	// changes of the best arm: 0
	// switches by agents: 0
}

func ExampleRecord() {
	s, err := scenario.Parse([]byte(trade))
	if err != nil {
		log.Fatal(err)
	}
	trace, err := sim.Record(s, sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var frame view.Frame
	for _, round := range []int{1500, 500} {
		trace.Frame(round, 0, &frame)
		fmt.Printf("round %d: the first agent holds arm index %d\n", round, frame.Methods[0].Agents[0].Candidate)
	}
	// Output:
	// round 1500: the first agent holds arm index 0
	// round 500: the first agent holds arm index 0
}
