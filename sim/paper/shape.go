package paper

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"drfclab/sim/internal/stats"
	"drfclab/sim/internal/words"
)

// Check is an ordering or a trend that the paper states, tested on our runs.
type Check struct {
	Statement string `json:"statement"`
	Holds     bool   `json:"holds"`
	// Evidence gives the p-value or the interval that decided it.
	Evidence string `json:"evidence"`
}

// finding is a Check before Holm's correction. It holds if Holds is set and every p is significant.
type finding struct {
	Check
	ps []float64
}

// leastR2 is the share of the variance between cells that a straight line must explain.
const leastR2 = 0.95

// findings runs a test, with a finding for each method or pair of methods.
func (p *Plan) findings(t *test, read sampler) ([]finding, error) {
	v, err := p.view(t.selection)
	if err != nil {
		return nil, err
	}
	var rivals []int
	if len(t.Than) > 0 {
		if rivals, err = v.grid.methodsCalled(t.Than); err != nil {
			return nil, err
		}
	}
	var all []finding
	for _, method := range v.methods {
		samples, err := v.samples(method, read)
		if err != nil {
			return nil, err
		}
		if rivals == nil {
			f, err := v.alone(t, samples)
			if err != nil {
				return nil, err
			}
			all = append(all, v.word(t, f, method))
		}
		for _, rival := range rivals {
			f, err := v.against(t, samples, rival, read)
			if err != nil {
				return nil, err
			}
			all = append(all, v.word(t, f, method))
		}
	}
	return all, nil
}

// word completes a finding's statement, which so far says only what the quantity does.
func (v *view) word(t *test, f finding, method int) finding {
	quantity, _, _ := strings.Cut(v.metric.Label, ",")
	f.Statement = fmt.Sprintf("%s: %s %s", v.name(method), words.LowerFirst(quantity), f.Statement)
	if t.Of != "" {
		f.Statement += ", in " + t.Of
	}
	if len(t.At) > 0 && !strings.Contains(f.Statement, " from ") {
		f.Statement += " (at " + strings.Join(labelsOf(t.At), "; ") + ")"
	}
	return f
}

// alone tests one method's samples, which are in the order of the cells.
func (v *view) alone(t *test, samples []sample) (finding, error) {
	along := "with " + words.LowerFirst(v.grid.Axis)
	if _, numeric := v.grid.position(0); !numeric {
		labels := v.grid.labels()
		along = "from " + labels[v.cells[0]] + " to " + labels[v.cells[len(v.cells)-1]]
	}
	switch t.Is {
	case "rises":
		return v.rising(samples).stating("rises " + along), nil
	case "falls":
		reversed := slices.Clone(samples)
		slices.Reverse(reversed)
		return v.rising(reversed).stating("falls " + along), nil
	case "linear":
		f := v.rising(samples)
		_, r2 := v.fit(samples)
		f.Holds, f.Evidence = f.Holds && r2 >= leastR2, join(f.Evidence, fmt.Sprintf("R² = %.3f", r2))
		return f.stating("rises in a straight line " + along), nil
	case "flat":
		return equivalent(samples[1:], slices.Repeat(samples[:1], len(samples)-1), relativeTolerance).stating("does not change " + along), nil
	case "at-most", "at-least":
		return bounded(samples, t), nil
	}
	return finding{}, fmt.Errorf("there is no test %q of one method", t.Is)
}

// against compares one method's samples with a rival's, cell by cell.
func (v *view) against(t *test, samples []sample, rival int, read sampler) (finding, error) {
	others, err := v.samples(rival, read)
	if err != nil {
		return finding{}, err
	}
	switch t.Is {
	case "lower":
		f := finding{Check: Check{Holds: true}}
		for i := range samples {
			f.ps = append(f.ps, below(samples[i], others[i], v.metric))
		}
		return f.stating("is below that of " + v.name(rival)), nil
	case "close":
		slack := cmp.Or(t.Bound, relativeTolerance)
		return equivalent(samples, others, slack).stating(fmt.Sprintf("is within %g%% of that of %s", 100*slack, v.name(rival))), nil
	}
	return finding{}, fmt.Errorf("there is no test %q of two methods", t.Is)
}

func (f finding) stating(predicate string) finding {
	f.Statement = predicate
	return f
}

// rising tests that the last sample is above the first, and that no step between them goes
// significantly the other way.
func (v *view) rising(samples []sample) finding {
	last := len(samples) - 1
	f := finding{Check: Check{Holds: true}, ps: []float64{below(samples[0], samples[last], v.metric)}}
	for i := range last {
		if below(samples[i+1], samples[i], v.metric) < significance/float64(last) {
			f.Holds, f.Evidence = false, "a step goes the other way"
		}
	}
	return f
}

// equivalent tests that the whole 95% interval of each difference of means is within a share of the
// reference. Merely finding no difference would reward a small sample.
func equivalent(samples, references []sample, slack float64) finding {
	widest := 0.0
	for i, s := range samples {
		r := references[i]
		if s.Runs == 0 || r.Runs == 0 {
			return finding{Check: Check{Evidence: nothingMeasured}}
		}
		if reach := math.Abs(s.Mean-r.Mean) + math.Sqrt(float64(s.CI95*s.CI95)+float64(r.CI95*r.CI95)); reach > 0 {
			widest = max(widest, reach/math.Abs(r.Mean))
		}
	}
	return finding{Check: Check{
		Holds:    widest <= slack,
		Evidence: fmt.Sprintf("the 95%% interval of the difference reaches %.1f%%", 100*widest),
	}}
}

// bounded tests that the whole 95% interval of each mean is on the stated side of a bound.
func bounded(samples []sample, t *test) finding {
	sign, furthest := 1.0, math.Inf(-1)
	if t.Is == "at-least" {
		sign = -1
	}
	f := finding{Check: Check{Statement: fmt.Sprintf("is %s %g", strings.ReplaceAll(t.Is, "-", " "), t.Bound)}}
	for _, s := range samples {
		if s.Runs == 0 {
			f.Evidence = nothingMeasured
			return f
		}
		furthest = max(furthest, sign*s.Low, sign*s.High)
	}
	f.Holds, f.Evidence = furthest <= sign*t.Bound, fmt.Sprintf("the 95%% interval reaches %.3g", sign*furthest)
	return f
}

const nothingMeasured = "no run gave a value"

// conclude corrects all of a claim's p-values as one family, by Holm's method.
func conclude(findings []finding) []Check {
	var family []float64
	for _, f := range findings {
		family = append(family, f.ps...)
	}
	adjusted := stats.Holm(family)
	checks := []Check{}
	for _, f := range findings {
		if len(f.ps) > 0 {
			worst := slices.Max(adjusted[:len(f.ps)])
			adjusted = adjusted[len(f.ps):]
			f.Holds, f.Evidence = f.Holds && worst < significance, join(fmt.Sprintf("p = %.2g", worst), f.Evidence)
		}
		checks = append(checks, f.Check)
	}
	return checks
}

// join puts a semicolon between those of its parts that are not empty.
func join(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}
