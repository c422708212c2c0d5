package scenario

// baselineKinds lists the methods that the paper compares with, and the independent learners.
func baselineKinds() []Kind {
	const baselines, learners = "Baselines", "Independent learners"
	return []Kind{
		{
			Kind: "cusum-reset", Name: "CUSUM-Reset", Group: baselines, Section: "Reactive-Class Instantiations",
			takes:    scanFields("threshold", "slack", "warmup", "quorum", "quorum_window"),
			defaults: map[string]any{"threshold": 12, "slack": 0.05, "warmup": 20},
			Summary:  "Each agent watches its own rewards for a change and floods alarms. A quorum of alarms starts a scan.",
		},
		{
			Kind: "sw-ucb-dec", Name: "SW-UCB-Dec", Group: baselines, Section: "Reactive-Class Instantiations",
			takes: []string{"window", "xi"}, defaults: map[string]any{"window": 400},
			Summary: "Agents flood their windowed means, and play the UCB index of the equal-agent average.",
		},
		{
			Kind: "dec-cusum", Name: "Dec-CUSUM", Group: baselines, Section: "Within-Regime Drift",
			takes: streamFields("threshold", "slack"), defaults: map[string]any{"block_size": 6, "threshold": 5, "slack": 0.25},
			Summary: "CUSUM on the network's average gap, from the same probes as DRFC-Seq.",
		},
		{
			Kind: "dl-glr-klucb", Name: "DL-GLR-klUCB", Group: baselines, Section: "I.1",
			takes: streamFields("threshold", "margin"), defaults: map[string]any{"block_size": 6, "threshold": 6},
			Summary: "A Bernoulli likelihood-ratio test for a change, on the same probes as DRFC-Seq.",
		},
		{
			Kind: "dl-adr", Name: "DL-ADR", Group: baselines, Section: "I.1",
			takes: streamFields("scale", "min_window", "delta", "margin"), defaults: map[string]any{"block_size": 6, "min_window": 2, "delta": 0.01},
			Summary: "Adaptive windows at several scales, on the same probes as DRFC-Seq.",
		},
		{
			Kind: "periodic-tournament", Name: "Periodic Tournament", Group: baselines, Section: "Experiments",
			takes:   blockFields("monitor_period", "tournament_blocks"),
			Summary: "Compares all arms every M rounds and adopts whichever looks best, with no certificate.",
		},
		{
			Kind: "adaptive-tournament", Name: "Adaptive Tournament", Group: baselines, Section: "Experiments",
			takes:    blockFields("monitor_period", "radius_constant", "tournament_blocks"),
			defaults: map[string]any{"block_size": 6, "tournament_blocks": 4},
			Summary:  "A periodic tournament that stops early once the leader is clear.",
		},
		{Kind: "ucb", Name: "UCB", Group: learners, Summary: "Each agent alone plays the arm with the highest mean + sqrt(2 ln t / n)."},
		{Kind: "kl-ucb", Name: "kl-UCB", Group: learners, Summary: "UCB with the tighter Kullback–Leibler bound for Bernoulli rewards."},
		{Kind: "thompson", Name: "Thompson", Group: learners, Summary: "Each agent alone plays the arm with the highest draw from its posterior."},
		{
			Kind: "sw-ucb", Name: "SW-UCB", Group: learners, takes: []string{"window", "xi"}, defaults: map[string]any{"window": 500},
			Summary: "UCB over a sliding window of recent rounds.",
		},
		{
			Kind: "d-ucb", Name: "D-UCB", Group: learners, takes: []string{"discount", "xi"},
			Summary: "UCB in which old rewards fade.",
		},
		{
			Kind: "cusum-ucb", Name: "CUSUM-UCB", Group: learners, takes: []string{"threshold", "slack", "warmup", "xi", "exploration"},
			Summary: "UCB that restarts an arm when CUSUM detects a change in it (Liu, Lee and Shroff, 2018).",
		},
		{
			Kind: "glr-klucb", Name: "GLR-klUCB", Group: learners, takes: []string{"delta", "exploration"}, defaults: map[string]any{"delta": 0.01},
			Summary: "kl-UCB that restarts when a likelihood-ratio test detects a change (Besson, Kaufmann, Maillard and Seznec, 2022).",
		},
	}
}

func baselineParams() []*Param {
	return []*Param{
		{
			key: "threshold", Label: "Alarm threshold", Type: typeNumber, Range: positive(1e6), Default: 8, Basic: true,
			Help: "The evidence of a change that raises an alarm. A higher one is slower, with fewer false alarms.",
		},
		{
			key: "slack", Label: "Change to ignore", Symbol: "ε", Type: typeNumber, Range: between(0, 10), Default: 0.1,
			Help: "CUSUM adds up only the part of each deviation that exceeds this. Dec-CUSUM measures both in standard errors.",
		},
		{
			key: "scale", Label: "Threshold scale", Type: typeNumber, Range: positive(1000), Default: 1, Basic: true,
			Help: "Multiplies the difference between two windows that counts as a change.",
		},
		{
			key: "warmup", Label: "Pulls before watching", Type: typeInteger, Range: between(1, MaxHorizon), Default: 100,
			Help: "The pulls of an arm that set the level from which CUSUM measures a change.",
		},
		{
			key: "quorum", Label: "Share of agents for a quorum", Type: typeNumber, Range: positive(1), Default: 0.25, Basic: true,
			Help: "A scan starts when this share of the agents has raised an alarm.",
		},
		{
			key: "quorum_window", Label: "Rounds that an alarm counts for", Type: typeInteger, Range: between(1, MaxHorizon), Default: 200,
			Help: "Older alarms do not count towards a quorum.",
		},
		{
			key: "margin", Label: "Lead needed to switch", Type: typeNumber, Range: between(0, 100), Default: 2,
			Help: "The standard errors by which an arm must lead the candidate since the last alarm. With 0 the method follows its index at once.",
		},
		{
			key: "tournament_blocks", Label: "Blocks in a tournament", Type: typeInteger, Range: between(1, 100_000), Default: 1,
			Help: "After this many, the leader is adopted however small its lead.",
		},
		{
			key: "discount", Label: "Discount", Symbol: "γ", Type: typeNumber, Range: positive(1), Default: 0.998, Basic: true,
			Help: "Counts and rewards are multiplied by this every round.",
		},
		{
			key: "xi", Label: "Weight of exploration", Symbol: "ξ", Type: typeNumber, Range: between(0, 1000), Default: 0.5,
			Help: "The index is the mean + sqrt(ξ·ln t / n).",
		},
		{
			key: "exploration", Label: "Share of forced exploration", Symbol: "α", Type: typeNumber, Range: between(0, 1), Default: 0.05,
			Help: "The share of rounds spread over all arms, so that a change in a neglected arm is noticed. GLR-klUCB raises it after each restart.",
		},
	}
}
