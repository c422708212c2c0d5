package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"drfclab/sim/replay"
)

// withFlags makes a reader's error one of bad input, and offers its fixes as flags.
func withFlags(err error) error {
	failed, ok := errors.AsType[*replay.Error](err)
	if !ok {
		return err
	}
	return badInput("%s", withFixes(failed))
}

func withFixes(failed *replay.Error) string {
	if len(failed.Fixes) == 0 {
		return failed.Error()
	}
	var rows [][]string
	for _, fix := range failed.Fixes {
		flag := "--" + strings.ReplaceAll(fix.Option, "_", "-")
		switch value := fix.Value.(type) {
		case bool:
		case []string:
			if flag += " " + strings.Join(value[:min(len(value), 3)], ","); len(value) > 3 {
				flag += ",…"
			}
		default:
			flag += fmt.Sprint(" ", value)
		}
		rows = append(rows, []string{"  " + flag, fix.Label + "."})
	}
	return strings.TrimSpace(failed.Error() + "\n" + align(rows, 2))
}

func describeImport(r *replay.Result) string {
	var text strings.Builder
	section := func(title string, lines ...string) {
		text.WriteString(title + "\n  " + strings.Join(lines, "\n  ") + "\n\n")
	}
	section("What was done", r.Steps...)
	var findings []string
	for _, f := range r.Diagnosis.Findings {
		findings = append(findings, f.Question+" "+f.Answer+".", "  "+f.Detail)
	}
	section("Diagnosis", findings...)
	rows := [][]string{{"bin", "best arm", "pooled best", "margin", "noise", "trials"}}
	for _, bin := range r.Diagnosis.Bins {
		rows = append(rows, []string{
			bin.Label, r.Scenario.ArmNames[bin.Best], r.Scenario.ArmNames[bin.PooledBest],
			fmt.Sprintf("%.3f", bin.Margin), fmt.Sprintf("±%.3f", bin.Noise), fmt.Sprintf("%.0f", bin.Trials),
		})
	}
	section("The best arm in each bin", strings.Split(strings.TrimRight(align(rows, 3), "\n"), "\n")...)
	section("Suggested settings", slices.Concat(r.Settings, []string{r.Traffic})...)
	return text.String() + r.Caveat
}
