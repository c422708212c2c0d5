package theory

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"drfclab/sim/scenario"
)

// Warning is an assumption that fails. Its Method is -1 when it concerns the whole scenario.
type Warning struct {
	Code    string
	Method  int
	Message string
	// Fix has an empty Path when no one setting mends the warning.
	Fix Fix
}

// Fix is an edit, as scenario.Scenario.With takes it.
type Fix struct {
	Path  string
	Value any
}

// finding is what a check has to say, with the fixes that may help, likeliest first.
type finding struct {
	code, message string
	fixes         []Fix
}

func found(code string, fixes []Fix, format string, args ...any) *finding {
	return &finding{code: code, message: fmt.Sprintf(format, args...), fixes: fixes}
}

// Advise returns the scenario's warnings, and then those of each method.
func Advise(s *scenario.Scenario) []Warning {
	f := gather(s)
	var warnings []Warning
	for _, check := range []func(*facts) *finding{checkTie, checkConnected, checkFlooding, checkCuts} {
		if trouble := check(f); trouble != nil {
			fix := f.choose(trouble.fixes, func(after *facts) bool { return check(after) == nil })
			warnings = append(warnings, trouble.warning(-1, "", fix))
		}
	}
	for index, name := range s.MethodNames() {
		troubles := f.subject(index).findings()
		for _, trouble := range troubles {
			warnings = append(warnings, trouble.warning(index, name+": ", f.mend(index, trouble, troubles)))
		}
	}
	return warnings
}

func (m subject) findings() []*finding {
	var all []*finding
	for _, check := range []func(subject) *finding{
		checkClusters, checkParticipation, checkBias,
		checkBudget, checkFirstCheck, checkResets, checkStableLead, checkScanSpacing,
		checkWindowFills, checkThreshold, checkWindowSpansDrift, checkWindowSpacing,
	} {
		if trouble := check(m); trouble != nil {
			all = append(all, trouble)
		}
	}
	return all
}

// mend picks a fix that removes one of a method's findings, and if it can, one that brings no new one.
func (f *facts) mend(index int, trouble *finding, before []*finding) Fix {
	has := func(findings []*finding, code string) bool {
		return slices.ContainsFunc(findings, func(other *finding) bool { return other.code == code })
	}
	clean := f.choose(trouble.fixes, func(after *facts) bool {
		return !slices.ContainsFunc(after.subject(index).findings(), func(left *finding) bool {
			return left.code == trouble.code || !has(before, left.code)
		})
	})
	if clean.Path != "" {
		return clean
	}
	return f.choose(trouble.fixes, func(after *facts) bool { return !has(after.subject(index).findings(), trouble.code) })
}

// choose returns the first fix that gives a valid and affordable scenario that passes a test.
func (f *facts) choose(fixes []Fix, passes func(after *facts) bool) Fix {
	for _, fix := range fixes {
		if after := f.with(fix); after != nil && passes(after) {
			return fix
		}
	}
	return Fix{}
}

func (t *finding) warning(method int, prefix string, fix Fix) Warning {
	message := prefix + t.message
	switch value, err := json.Marshal(fix.Value); {
	case fix.Path == "" || err != nil:
	case fix.Value == nil:
		message += " Leave out " + fix.Path + "."
	default:
		message += " Set " + fix.Path + " to " + string(value) + "."
	}
	return Warning{Code: t.code, Method: method, Message: message, Fix: fix}
}

// set returns a fix to one of the method's own settings.
func (m subject) set(field string, value any) Fix {
	return Fix{Path: "methods." + strconv.Itoa(m.index+1) + "." + field, Value: value}
}

// roundUp raises n to a number with two significant digits, which reads as advice and not as a measurement.
func roundUp(n int) int {
	unit := 1
	for n >= 100*unit {
		unit *= 10
	}
	return (n + unit - 1) / unit * unit
}
