package paper

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"drfclab/sim/internal/words"
)

// highlight picks the one finding that best tells a reader in a hurry how far off the claim is.
func (r *Result) highlight() string {
	for _, check := range r.Checks {
		if !check.Holds {
			return "Not borne out for " + check.Statement
		}
	}
	text, furthest := "", -1.0
	for _, table := range r.Tables {
		for _, row := range table.Rows {
			if row.Matches != nil && row.distance() > furthest {
				text, furthest = "Furthest: "+table.contrast(&row), row.distance()
			}
		}
	}
	return text
}

// distance is how far a judged row is from the paper, in tolerances.
func (r *Row) distance() float64 {
	switch {
	case r.Measured == nil:
		return math.Inf(1)
	case *r.Measured == *r.Paper:
		return 0
	}
	return math.Abs(*r.Measured-*r.Paper) / *r.Tolerance
}

func (t *Table) contrast(row *Row) string {
	quantity, _, _ := strings.Cut(t.Quantity, ", or ")
	ours := "not measured"
	if row.Measured != nil {
		ours = rounded(*row.Measured)
	}
	where := row.Method
	if row.At != "" {
		where += "; " + words.LowerFirst(t.Axis) + ": " + row.At
	}
	return fmt.Sprintf("%g in the paper, %s here, for %s (%s)", *row.Paper, ours, words.LowerFirst(quantity), where)
}

// rounded keeps the whole part of a number, and at least two significant digits.
func rounded(x float64) string {
	if math.Abs(x) >= 10 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 2, 64)
}
