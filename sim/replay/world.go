package replay

import (
	"encoding/json"
	"fmt"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/grid"
	"drfclab/sim/scenario"
)

// world is a scenario in the making.
type world struct {
	means        grid.Means
	agents, arms []string
	// network is nil for a complete graph.
	network network
}

func (w *world) recast(o Options, steps *prose) {
	if d := o.Drift; d != nil {
		means, clipped := grid.Drift(*d).Apply(w.means)
		before, after := grid.Best(w.means.Overall(), 0), grid.Best(means.Overall(), 0)
		w.means = means.Rounded()
		centre := "its own average over the bins"
		if d.Anchored {
			centre = fmt.Sprintf("0.5, or %g for %s", 0.5+d.Margin, w.arms[before])
		}
		steps.add("Treated all change as drift within one regime: each mean is %s, plus %g times its measured fluctuation. Clipped %s to between %g and %g.",
			centre, d.Gain, words.Counted(clipped, "mean"), d.Clip, 1-d.Clip)
		if after != before {
			steps.add("The clipping makes %s the best arm overall, in place of %s.", w.arms[after], w.arms[before])
		}
	}
	if o.Copies > 1 {
		originals, names := w.means, w.agents
		bins, agents, arms := originals.Size()
		w.means = grid.New(bins, agents*o.Copies, arms, func(bin, agent, arm int) float64 { return originals[bin][agent%agents][arm] })
		for i := agents; i < agents*o.Copies; i++ {
			w.agents = append(w.agents, fmt.Sprintf("%s (%d)", shorten(names[i%agents], scenario.MaxNameLength-10), i/agents+1))
		}
		steps.add("Gave each agent's means to %d agents, which makes %s.", o.Copies, words.Whole(len(w.agents)))
	}
}

// scenario goes through JSON, which is what fills in a scenario's defaults.
func (w *world) scenario(name, notes string, p *plan, oneRegime bool) (*scenario.Scenario, error) {
	table := map[string]any{"table": w.means.Table(p.horizon)}
	if oneRegime {
		table["switches"] = []int{}
	}
	document, err := json.Marshal(map[string]any{
		"version": scenario.Version, "name": name, "notes": notes, "horizon": p.horizon, "agent_names": w.agents, "arm_names": w.arms,
		"world": table, "graph": w.network.graph(), "methods": p.methods(),
	})
	if err != nil {
		return nil, asError(err)
	}
	s, err := scenario.Parse(document)
	return s, asError(err)
}
