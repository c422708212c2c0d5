package replay

import (
	"math"
	"slices"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/grid"
	"drfclab/sim/scenario"
)

// Options says how to make a world from a log. The zero value guesses the columns and the bins,
// and the result says what was guessed.
type Options struct {
	Format
	Binning

	// Agents and Arms name those to keep, in order. By default a log keeps every agent, and the arms
	// that every agent has in every bin if there are two or more. MovieLens keeps its largest
	// clusters and the paper's five genres.
	Agents []string `json:"agents"`
	Arms   []string `json:"arms"`
	// AllArms keeps every arm, and fills the empty cells.
	AllArms bool `json:"all_arms"`
	// Clusters is the number of MovieLens clusters, or 0 for 12.
	Clusters int `json:"clusters"`
	// Copies is the number of agents that share each kept agent's means, or 0 for 1.
	Copies int `json:"copies"`
	// Drift, if set, makes the whole run one regime, in which the bins only drift.
	Drift *Drift `json:"drift"`
	// Horizon is the number of rounds, or 0 for as many as the monitors need.
	Horizon int `json:"horizon"`
}

// Format says how to read a log's rows.
type Format struct {
	// Time, Agent, Arm, Reward and Count each give a column by its header or its number. Count is
	// guessed only if Reward is too. With Count, a row stands for that many trials, and its reward
	// is their sum, unless it is a percentage or PerTrial is set.
	Time     string `json:"time"`
	Agent    string `json:"agent"`
	Arm      string `json:"arm"`
	Reward   string `json:"reward"`
	Count    string `json:"count"`
	PerTrial bool   `json:"per_trial"`
	// Threshold, if set, makes a reward of at least that a success and any other a failure.
	Threshold *float64 `json:"threshold"`
	// Scale, if set, divides the rewards: 100 for percentages that lack their sign.
	Scale float64 `json:"scale"`

	// Sheet names a workbook's sheet.
	Sheet string `json:"sheet"`
	// TimeFormat is dmy, mdy or ymd for the order of dates such as 03/04/13, or unix, unix-ms,
	// excel or round for the meaning of a number.
	TimeFormat string `json:"time_format"`
	// Decimal is point or comma, and settles a number such as 1,234.
	Decimal string `json:"decimal"`
	// SkipBad skips and counts the rows that would otherwise be an error.
	SkipBad bool `json:"skip_bad"`
	// MergeNames takes names such as New York, new_york and NEW YORK. for the first of them.
	MergeNames bool `json:"merge_names"`
}

// Binning divides time.
type Binning struct {
	// Bin is hour, day, week, month, quarter, year, or a number of bins.
	Bin string `json:"bin"`
	// Split makes a number of bins equal in "time", the default for a log, or in "rows", the
	// default for MovieLens.
	Split string `json:"split"`
}

// Drift recasts the means as the paper does for its drift experiments. A cell's fluctuation is its
// mean less the same agent's average for that arm over all bins, and
//
//	raw:      mean = that average + Gain × fluctuation
//	anchored: mean = 0.5 + Gain × fluctuation, plus Margin for the arm that is best overall
//
// Each mean is then clipped to [Clip, 1 − Clip].
type Drift struct {
	Anchored bool    `json:"anchored"`
	Margin   float64 `json:"margin"`
	Gain     float64 `json:"gain"`
	Clip     float64 `json:"clip"`
}

func (o *Options) check() error {
	for _, choice := range []struct{ what, value, allowed string }{
		{"time format", o.TimeFormat, "dmy mdy ymd unix unix-ms excel round"},
		{"decimal mark", o.Decimal, "point comma"},
		{"split", o.Split, "time rows"},
	} {
		if allowed := strings.Fields(choice.allowed); choice.value != "" && !slices.Contains(allowed, choice.value) {
			return fail("The %s must be %s, not %s.", choice.what, series(allowed, "or"), quote(choice.value))
		}
	}
	switch {
	case o.Threshold != nil && (math.IsNaN(*o.Threshold) || math.IsInf(*o.Threshold, 0)):
		return fail("The threshold must be a number.")
	case !(o.Scale >= 0) || math.IsInf(o.Scale, 0):
		return fail("The scale must be a number above 0.")
	case o.Threshold != nil && o.Scale != 0:
		return fail("Give a threshold or a scale, not both.")
	case o.Horizon < 0 || o.Horizon > scenario.MaxHorizon:
		return fail("The horizon must be from 1 to %s rounds.", words.Whole(scenario.MaxHorizon))
	case min(o.Clusters, o.Copies) < 0 || max(o.Clusters, o.Copies) > scenario.MaxAgents:
		return fail("The numbers of clusters and of copies must be from 1 to %s.", words.Whole(scenario.MaxAgents))
	case o.Drift != nil:
		if err := grid.Drift(*o.Drift).Check(); err != nil {
			return asError(err)
		}
	}
	return o.Binning.check()
}
