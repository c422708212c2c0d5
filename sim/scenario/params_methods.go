package scenario

import "slices"

func methodParams() *Param {
	identity := []*Param{
		{key: "kind", Label: "Method", Type: typeChoice, Required: true, Basic: true, Help: "The algorithm that every agent runs."},
		{
			key: "name", Label: "Name", Type: typeText, longest: MaxNameLength,
			Help: "The label on its curve. The default is the method's own name.",
		},
		{
			key: "start", Label: "First candidate", Type: typeInteger, Range: anArm(), Default: "unknown",
			Choices: []string{"unknown", "best"}, words: map[string]int{"unknown": int(StartUnknown), "best": int(StartBest)},
			Help: "With \"unknown\", a scanning method scans first and a streaming one takes a random arm. The paper's tables start on the best.",
		},
	}
	return &Param{
		key: "methods", Label: "Methods", Type: typeList, longest: MaxMethods, noun: "method", Basic: true,
		kinds:    slices.Concat(paperKinds(), baselineKinds()),
		children: slices.Concat(identity, scanParams(), probeParams(), streamParams(), baselineParams(), blockParams()),
		Help:     "The algorithms to compare, all on the same means, links and luck. The default is DRFC alone.",
	}
}

func scanParams() []*Param {
	return []*Param{
		{
			key: "monitor_period", Label: "Rounds between checks", Symbol: "M", Type: typeInteger,
			Range: between(1, MaxHorizon), Default: 120, Basic: true,
			Help: "Checking more often finds a switch sooner, and costs more. Agents that lose a block also meet again at a multiple of it.",
		},
		{
			key: "block_size", Label: "Pulls of each arm in a block", Symbol: "h", Type: typeInteger,
			Range: between(1, maxBlockSize), Default: 24, Basic: true,
			Help: "In a block, every agent pulls every active arm this many times.",
		},
		{
			key: "scan_budget", Label: "Most rounds in a scan", Symbol: "H_scan", Type: typeInteger, Range: between(1, 100*MaxHorizon), Default: "auto",
			Choices: []string{"auto", "theorem"}, words: map[string]int{"auto": int(BudgetAuto), "theorem": int(BudgetTheorem)},
			Help: "A scan that would run longer ends without a verdict. \"auto\" is four blocks with their flooding, and at least 400 rounds. " +
				"\"theorem\" is the paper's calibration.",
		},
		{
			key: "radius", Label: "Confidence radius", Type: typeChoice, Choices: []string{"practical", "theorem"}, Default: "practical",
			Help: "The radius of the paper's experiments, or the wider one that its proofs guarantee.",
		},
		{
			key: "radius_constant", Label: "Radius constant", Symbol: "C", Type: typeNumber, Range: positive(1000), Default: 1.15,
			Help: "The practical radius is C / sqrt(N·h·B) after B blocks. A larger one is safer and slower.",
		},
		{
			key: "delta", Label: "Chance of error allowed", Symbol: "δ", Type: typeNumber, Range: aRisk(), Default: 0.1,
			Help: "The confidence level of a theorem's radius, budget or test.",
		},
		{
			key: "min_gap", Label: "Least lead to certify", Symbol: "Δ_min", Type: typeNumber, Range: aGap(), Default: 0.1,
			Help: "The margin for which the theorem's scan budget is calibrated.",
		},
		{
			key: "initial_gap", Label: "First guess of the lead", Symbol: "Δ_0", Type: typeNumber, Range: aGap(), Default: 0.5, Basic: true,
			Help: "Sets the lowest rung of the ladder of budgets. Each scan without a verdict halves the guess.",
		},
		{
			key: "gap_floor", Label: "Least guess of the lead", Type: typeNumber, Range: aGap(), Default: 0.01,
			Help: "Sets the highest rung of the ladder.",
		},
		{
			key: "subsample", Label: "Arms in a block", Type: typeInteger, Range: &Range{Max: MaxArms, UpTo: "arms"}, Default: 0,
			Help: "Each block covers a random subset of this many active arms, at least 2. With 0 it covers them all.",
		},
		{
			key: "gossip", Label: "While records flood", Type: typeChoice, Choices: []string{"pause", "background"}, Default: "pause",
			Help: "Agents pause and play their candidate, or start the next block at once and eliminate arms later.",
		},
	}
}

func probeParams() []*Param {
	return []*Param{
		{
			key: "probe_size", Label: "Pulls of each arm in a probe", Symbol: "h_probe", Type: typeInteger,
			Range: between(1, maxBlockSize), Default: 6, Basic: true,
			Help: "A probe is a small block that only decides whether to scan.",
		},
		{
			key: "probe_blocks", Label: "Blocks in a probe", Symbol: "q_p", Type: typeInteger, Range: between(1, 1000), Default: 1,
			Help: "More blocks make a probe surer, and dearer.",
		},
		{
			key: "trigger_slack", Label: "Trigger slack", Symbol: "λ_p", Type: typeNumber, Range: between(0, 100), Default: 0,
			Help: "A probe starts a scan when a challenger comes within this many radii of the candidate.",
		},
	}
}

func streamParams() []*Param {
	return []*Param{
		{
			key: "window", Label: "Window", Symbol: "W", Type: typeInteger, Range: between(1, MaxHorizon), Default: 120, Basic: true,
			Help: "How much the method remembers: blocks for DRFC-Seq, and rounds for sliding-window UCB.",
		},
		{
			key: "min_window", Label: "Shortest window, in blocks", Symbol: "W_0", Type: typeInteger,
			Range: between(1, MaxHorizon), Default: 8, Basic: true,
			Help: "The windows double from this length.",
		},
		{
			key: "max_window", Label: "Longest window, in blocks", Symbol: "W_max", Type: typeInteger,
			Range: between(1, MaxHorizon), Default: 64, Basic: true,
			Help: "The reference that a shorter window must agree with. It should span the longest drift that you expect.",
		},
		{
			key: "probe_gap", Label: "Rounds between probes", Symbol: "δ_p", Type: typeInteger, Range: between(0, MaxHorizon), Default: 20, Basic: true,
			Help: "Rounds spent on the candidate between the end of one block's flooding and the next block.",
		},
		{
			key: "alpha", Label: "Chance of a false switch allowed", Symbol: "α", Type: typeNumber, Range: aRisk(), Default: 0.1,
			Help: "The level of the confidence sequence, over the whole run.",
		},
	}
}

func blockParams() []*Param {
	return []*Param{
		{
			key: "estimator", Label: "When records are missing", Type: typeChoice,
			Choices: []string{"complete", "renormalized", "naive", "ipw"}, Default: "complete",
			Help: "\"complete\" needs every agent's record. The others score what came: divided by the number that came, " +
				"by N regardless, or weighted by the inverse of each source's chance of taking part.",
		},
		{
			key: "weighting", Label: "Averaging", Type: typeChoice, Choices: []string{"equal", "samples"}, Default: "equal",
			Help: "Every agent counts the same, or, as an ablation, in proportion to its samples.",
		},
		{
			key: "order", Label: "Order of pulls in a block", Type: typeChoice, Choices: []string{"interleaved", "sequential"}, Default: "interleaved",
			Help: "Each agent shuffles its pulls, or, as an ablation, everyone takes one arm after another.",
		},
		{
			key: "dedup", Label: "Count each record once", Type: typeBoolean, Default: true,
			Help: "Off, as an ablation, every copy that arrives counts, so well-connected agents weigh more.",
		},
		{
			key: "sync", Label: "Announce a switch", Type: typeBoolean, Default: true,
			Help: "Off, as an ablation, an agent that switches sends no switch record, and the others must find out alone.",
		},
	}
}
