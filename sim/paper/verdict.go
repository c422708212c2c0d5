package paper

import (
	"fmt"
	"slices"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/study"
)

// Verdict is what a claim's runs come to.
type Verdict string

// The verdicts. Verdict.Rule says when each is given.
const (
	Matches   Verdict = "matches"
	SameShape Verdict = "same-shape"
	Differs   Verdict = "differs"
	NeedsData Verdict = "needs-data"
)

// The constants of the rule, which was fixed before any claim was run.
const (
	relativeTolerance = 0.1
	deviationsAllowed = 2
	rateTolerance     = 0.1
	significance      = 0.05
)

// Verdicts lists the verdicts, from the best.
func Verdicts() []Verdict { return []Verdict{Matches, SameShape, Differs, NeedsData} }

// Rule says when a verdict is given.
func (v Verdict) Rule() string {
	return map[Verdict]string{
		Matches:   "Every number is within 10% of the paper's, or two of its standard deviations; a rate, within 0.1.",
		SameShape: "Every stated ordering or trend holds, with significance, and the numbers differ or are not given.",
		Differs:   "Neither the numbers nor the stated shape came out in full.",
		NeedsData: "It needs MovieLens-1M, which we may not redistribute. It runs once you supply that file.",
	}[v]
}

// Result is a claim with its verdict, and all that the verdict rests on.
type Result struct {
	*Claim
	UnknownStart bool    `json:"unknown_start"`
	Verdict      Verdict `json:"verdict"`
	// Grounds counts the numbers that match and the checks that hold.
	Grounds string `json:"grounds"`
	// Highlight is the first check that fails, or else the number that is furthest from the paper's.
	Highlight string `json:"highlight,omitempty"`
	// Remark says what the verdict alone would hide. It is empty from an unknown start.
	Remark string `json:"remark,omitempty"`
	// Reason is why we think the outcome is not the paper's. It is empty where nothing is amiss, and
	// from an unknown start.
	Reason string `json:"reason,omitempty"`
	// Paper and Measured hold the numbers of the tables that are not aside, under the same names.
	Paper    map[string]float64  `json:"paper"`
	Measured map[string]*float64 `json:"measured"`

	Tables []Table `json:"tables"`
	Checks []Check `json:"checks"`
	Setups []Setup `json:"experiments"`
}

// Judge gives the verdict, from what Job.Run returned for each of the plan's jobs.
func (p *Plan) Judge(runs map[Job][]byte) (*Result, error) {
	decoded := map[source][]*study.Results{}
	result, err := p.judge(func(from source, m metric) (sample, error) {
		for _, job := range p.jobs[from][len(decoded[from]):] {
			results, err := job.read(runs[job])
			if err != nil {
				return sample{}, err
			}
			decoded[from] = append(decoded[from], results)
		}
		return sampleOf(decoded[from], m), nil
	})
	if err != nil {
		return nil, fmt.Errorf("claim %s: %w", p.claim.ID, err)
	}
	for _, g := range p.grids {
		if p.claim.isJudgedBy(g.name) {
			result.Setups = append(result.Setups, g.setup())
		} else {
			result.Setups = append(result.Setups, g.ownSetup())
		}
	}
	return result, nil
}

func (j Job) read(runs []byte) (*study.Results, error) {
	plan, err := j.plan()
	if err != nil {
		return nil, err
	}
	results := plan.NewResults()
	return results, results.Add(runs)
}

func (p *Plan) judge(read sampler) (*Result, error) {
	entry := p.claim.entry
	r := &Result{Claim: p.claim, UnknownStart: p.options.UnknownStart, Checks: []Check{}}
	for i, f := range slices.Concat(entry.Figures, entry.Aside) {
		table, err := p.table(&f, read)
		if err != nil {
			return nil, err
		}
		if table.Aside = i >= len(entry.Figures); !table.Aside && !p.lacksData() {
			table.compare()
		}
		r.Tables = append(r.Tables, table)
	}
	r.listNumbers()

	var findings []finding
	for _, t := range entry.Tests {
		more, err := p.findings(&t, read)
		if err != nil {
			return nil, err
		}
		findings = append(findings, more...)
	}
	if p.lacksData() {
		r.Verdict, r.Grounds = NeedsData, "not run"
		return r, nil
	}
	r.Checks = conclude(findings)
	r.decide()
	r.Highlight = r.highlight()
	if !r.UnknownStart {
		r.Remark, r.Reason = entry.Remark, r.reason()
	}
	return r, nil
}

// replayReason serves the claims on MovieLens-1M, which we cannot look into one by one without the file.
const replayReason = "The paper does not say how it forms its clusters and bins, so our replay may be another world than its own. " +
	"The claims movielens-ratings and natural-drift-world show how close it is. On synthetic worlds, our baselines are also " +
	"quicker and mostly cheaper than the paper's."

func (r *Result) reason() string {
	switch {
	case r.Verdict == Matches, r.Verdict == SameShape && len(r.Paper) == 0:
		return ""
	case r.entry.Reason == "" && len(r.Recipes()) > 0:
		return replayReason
	}
	return r.entry.Reason
}

// decide applies the rule.
func (r *Result) decide() {
	var numbers, checks tally
	for _, table := range r.Tables {
		for _, row := range table.Rows {
			if row.Matches != nil {
				numbers.add(*row.Matches)
			}
		}
	}
	for _, check := range r.Checks {
		checks.add(check.Holds)
	}
	switch {
	case numbers.complete():
		r.Verdict = Matches
	case checks.complete():
		r.Verdict = SameShape
	default:
		r.Verdict = Differs
	}
	r.Grounds = join(numbers.word("number matches", "numbers match"), checks.word("check holds", "checks hold"))
}

type tally struct{ passed, total int }

func (t *tally) add(passed bool) {
	if t.total++; passed {
		t.passed++
	}
}

func (t tally) complete() bool { return t.total > 0 && t.passed == t.total }

func (t tally) word(one, many string) string {
	switch t.total {
	case 0:
		return ""
	case 1:
		many = one
	}
	return fmt.Sprintf("%d of %d %s", t.passed, t.total, many)
}

func (r *Result) listNumbers() {
	r.Paper, r.Measured = map[string]float64{}, map[string]*float64{}
	for _, table := range r.Tables {
		for _, row := range table.Rows {
			if table.Aside {
				break
			}
			name := join(table.Quantity, words.LowerFirst(table.Note), row.Method, strings.TrimSpace(table.Axis+" "+row.At))
			if r.Measured[name] = row.Measured; row.Paper != nil {
				r.Paper[name] = *row.Paper
			}
		}
	}
}
