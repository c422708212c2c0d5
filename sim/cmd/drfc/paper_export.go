package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"drfclab/sim/paper"
)

// writeClaimsCSV writes a row for each number, with its claim and the verdict.
func writeClaimsCSV(w io.Writer, results []*paper.Result) error {
	records := [][]string{{
		"id", "source", "verdict", "unknown_start", "quantity", "note", "aside", "method", "axis", "at",
		"paper", "paper_sd", "measured", "sd", "low", "high", "tolerance", "matches",
	}}
	for _, r := range results {
		for _, t := range r.Tables {
			for _, row := range t.Rows {
				matches := ""
				if row.Matches != nil {
					matches = strconv.FormatBool(*row.Matches)
				}
				records = append(records, []string{
					r.ID, r.Source, string(r.Verdict), strconv.FormatBool(r.UnknownStart),
					t.Quantity, t.Note, strconv.FormatBool(t.Aside), row.Method, t.Axis, row.At,
					exact(row.Paper), exact(row.PaperSD), exact(row.Measured), exact(row.SD), exact(row.Low), exact(row.High),
					exact(row.Tolerance), matches,
				})
			}
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

const scoreboardIntroduction = `# Scoreboard

<!-- Generated: go run ./sim/cmd/drfc paper -o docs/scoreboard.md -->

The experiments of Z. Peng, "Adapting to Decision-Relevant Non-Stationarity in Decentralized Heterogeneous Bandits"
(arXiv 2609.16824), rerun with this simulator at the paper's seed counts. The paper's code is not public. We inferred the
settings that it leaves out and built the baselines from their published forms, so a claim that differs here may still hold
in the paper's own setting. [Rerunning the paper](claims.md) explains the checks. Each ± is one standard deviation over seeds.`

// scoreboardPage is docs/scoreboard.md.
func scoreboardPage(results []*paper.Result, catalogue *paper.Catalogue) string {
	counts := [][]string{{"Verdict", "Claims", "Means"}}
	for _, verdict := range paper.Verdicts() {
		counts = append(counts, []string{code(string(verdict)), strconv.Itoa(countOf(results, verdict)), verdict.Rule()})
	}
	index := [][]string{{"Claim", "Source", "Verdict", "Grounds", "In brief"}}
	for _, r := range results {
		index = append(index, []string{anchor(r.ID, r.ID), code(sourceOf(r.Claim)), code(string(r.Verdict)), r.Grounds, r.Highlight})
	}
	var points []string
	for i, caveat := range catalogue.Caveats {
		points = append(points, fmt.Sprintf("%d. **%s.** %s", i+1, caveat.Title, caveat.Text))
	}

	parts := []string{scoreboardIntroduction}
	if slices.ContainsFunc(results, func(r *paper.Result) bool { return r.UnknownStart }) {
		parts = append(parts, "These runs are from an unknown start, unlike the paper's.")
	}
	parts = append(parts, markdownTable(counts), markdownTable(topicRows(results, catalogue.Topics)),
		"## What a careful reader should know", strings.Join(points, "\n"), "## Verdicts", markdownTable(index), "## The claims")
	for _, r := range results {
		parts = append(parts, claimSection(r, catalogue.Caveats)...)
	}
	return strings.Join(slices.Concat(parts, settingsSection(results)), "\n\n") + "\n"
}

func claimSection(r *paper.Result, caveats []paper.Caveat) []string {
	parts := []string{
		"### " + r.ID,
		fmt.Sprintf("%s: %s", code(sourceOf(r.Claim)), r.Statement),
		strings.Join(strings.Fields(fmt.Sprintf("**%s** (%s). %s %s", r.Verdict, r.Grounds, r.Reason, r.Remark)), " "),
	}
	if len(r.Caveats) > 0 {
		var titles []string
		for _, number := range r.Caveats {
			titles = append(titles, fmt.Sprintf("%s (%d).", caveats[number-1].Title, number))
		}
		parts = append(parts, "Bear in mind: "+strings.Join(titles, " "))
	}
	parts = append(parts, "<details><summary>Numbers and checks</summary>")
	for i := range r.Tables {
		rows, _ := numberRows(&r.Tables[i])
		parts = append(parts, headingOf(&r.Tables[i]), markdownTable(rows))
	}
	if len(r.Checks) > 0 {
		parts = append(parts, markdownTable(checkRows(r.Checks)))
	}
	var links []string
	for _, setup := range r.Setups {
		if !setup.Aside {
			links = append(links, anchor(setup.Name, "Experiment "+setup.Name))
		}
	}
	return append(parts, "Settings: "+strings.Join(links, ", ")+".", "</details>")
}

// settingsSection describes each experiment behind a verdict once, however many claims draw on it.
func settingsSection(results []*paper.Result) []string {
	parts := []string{"## Settings", "All that is not listed is at its [default](scenarios.md)."}
	for _, r := range results {
		for _, setup := range r.Setups {
			if heading := "### Experiment " + setup.Name; !setup.Aside && !slices.Contains(parts, heading) {
				parts = append(parts, heading, strings.TrimSpace(fmt.Sprintf("Seeds: %d. **Stated:** %s **Inferred:** %s %s",
					setup.Seeds, settingsOf(setup, true), settingsOf(setup, false), setup.Basis)))
			}
		}
	}
	return parts
}

func anchor(text, heading string) string {
	return fmt.Sprintf("[%s](#%s)", text, strings.ReplaceAll(strings.ToLower(heading), " ", "-"))
}

func code(text string) string { return "`" + text + "`" }

func markdownTable(rows [][]string) string {
	var lines []string
	for _, row := range slices.Insert(slices.Clone(rows), 1, slices.Repeat([]string{"---"}, len(rows[0]))) {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
	}
	return strings.Join(lines, "\n")
}
