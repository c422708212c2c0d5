package scenario

import "slices"

// blockFields are those of every method that floods balanced blocks, and then the given ones.
func blockFields(more ...string) []string {
	return append([]string{"start", "block_size", "estimator", "weighting", "order", "dedup", "sync"}, more...)
}

// eliminationFields are those of a method that runs Algorithm 1's scan, whatever sets its budget.
func eliminationFields(more ...string) []string {
	return slices.Concat(blockFields("monitor_period", "radius", "radius_constant", "delta", "subsample", "gossip"), more)
}

// scanFields are those of a method whose scans have a fixed budget.
func scanFields(more ...string) []string {
	return slices.Concat(eliminationFields("scan_budget", "min_gap"), more)
}

// streamFields are those of a method that reads a steady stream of probe blocks.
func streamFields(more ...string) []string {
	return slices.Concat(blockFields("probe_gap"), more)
}

// paperKinds lists the paper's own methods, and the privileged ones that it measures them against.
func paperKinds() []Kind {
	const family, references = "DRFC family", "Privileged references"
	return []Kind{
		{
			Kind: "drfc", Name: "DRFC", Group: family, Section: "Algorithm 1", takes: scanFields(),
			Summary: "Compares all arms afresh every M rounds, and switches only when the network's average certifies another arm.",
		},
		{
			Kind: "drfc-probe", Name: "DRFC-Probe", Group: family, Section: "Probe-Triggered Monitoring",
			takes:   scanFields("probe_size", "probe_blocks", "trigger_slack"),
			Summary: "Runs a cheap probe every M rounds, and a full scan only when the probe casts doubt on the candidate.",
		},
		{
			Kind: "drfc-adaptive", Name: "Gap-Adaptive DRFC", Group: family, Section: "Removing Prior Gap Knowledge",
			takes:   eliminationFields("initial_gap", "gap_floor"),
			Summary: "Needs no known gap: each scan without a verdict moves it up a ladder of budgets.",
		},
		{
			Kind: "drfc-seq", Name: "DRFC-Seq", Group: family, Section: "Algorithm 2",
			takes: streamFields("window", "alpha", "radius"), defaults: map[string]any{"block_size": 6},
			Summary: "Averages a sliding window of probes, so that drift cancels and only a lasting switch moves it.",
		},
		{
			Kind: "drfc-doubling", Name: "Doubling-Window DRFC-Seq", Group: family, Section: "H.2",
			takes: streamFields("min_window", "max_window", "alpha", "radius"), defaults: map[string]any{"block_size": 48},
			Summary: "Needs no known drift period: it uses the shortest window that has long agreed with its longest.",
		},
		{
			Kind: "drfc-pers", Name: "DRFC-Pers", Group: family, Section: "J", takes: scanFields(),
			Summary: "Runs one scan for each cluster of agents, so that each cluster plays its own best arm.",
		},
		{
			Kind: "oracle", Name: "Oracle", Group: references, Section: "Experiments", takes: scanFields(),
			Summary:   "DRFC without the cost of the network.",
			Privilege: "Every record reaches every agent at once.",
		},
		{
			Kind: "local-reset", Name: "LocalReset", Group: references, Section: "Local-Reactive Protocol Separation", takes: scanFields(),
			Summary:   "Drops its evidence and scans afresh at every local change, whether or not the best arm changed.",
			Privilege: "It is told whenever any agent's means change.",
		},
		{
			Kind: "genie", Name: "Genie", Group: references, Section: "Information-Theoretic Lower Bound", takes: []string{"start"},
			Summary:   "Pays only for spreading the news of a switch, which no decentralized method can avoid.",
			Privilege: "Agent 1 is told each new best arm.",
		},
	}
}
