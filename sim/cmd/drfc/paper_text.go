package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"drfclab/sim/paper"
)

func claimList(claims []*paper.Claim) string {
	rows := [][]string{{"Claim", "Source", "Statement"}}
	for _, claim := range claims {
		rows = append(rows, []string{claim.ID, sourceOf(claim), claim.Statement})
	}
	return align(rows, len(rows[0]))
}

// scoreboard has a line for each claim, and then the counts.
func scoreboard(results []*paper.Result, topics []paper.Topic) string {
	rows := [][]string{{"Claim", "Source", "Verdict", "Grounds"}}
	for _, r := range results {
		rows = append(rows, []string{r.ID, sourceOf(r.Claim), string(r.Verdict), r.Grounds})
	}
	var counts [][]string
	for _, verdict := range paper.Verdicts() {
		counts = append(counts, []string{strconv.Itoa(countOf(results, verdict)), string(verdict), verdict.Rule()})
	}
	return align(rows, len(rows[0])) + "\n" + align(topicRows(results, topics), 2) + "\n" + align(counts, len(counts[0])) +
		"\nName a claim or a topic to see its numbers, settings and reasons. Give MovieLens-1M with --movielens.\n"
}

// topicRows counts the verdicts under each of the paper's theses.
func topicRows(results []*paper.Result, topics []paper.Topic) [][]string {
	rows := [][]string{{"The paper says", "Topic"}}
	for _, verdict := range paper.Verdicts() {
		rows[0] = append(rows[0], string(verdict))
	}
	for _, topic := range topics {
		within := slices.DeleteFunc(slices.Clone(results), func(r *paper.Result) bool { return r.Topic != topic.ID })
		row := []string{topic.Title, "topic:" + topic.ID}
		for _, verdict := range paper.Verdicts() {
			row = append(row, strconv.Itoa(countOf(within, verdict)))
		}
		if len(within) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

func countOf(results []*paper.Result, verdict paper.Verdict) int {
	count := 0
	for _, r := range results {
		if r.Verdict == verdict {
			count++
		}
	}
	return count
}

func sourceOf(claim *paper.Claim) string { return strings.TrimSpace(claim.Source + " " + claim.Panel) }

// claimDetails shows all that each verdict rests on.
func claimDetails(results []*paper.Result, caveats []paper.Caveat) string {
	var parts []string
	for _, r := range results {
		parts = append(parts, fmt.Sprintf("== %s (%s): %s ==\n%s", r.ID, sourceOf(r.Claim), r.Verdict, wrap(r.Statement)),
			wrap(fmt.Sprintf("%s Here: %s.", r.Verdict.Rule(), r.Grounds)))
		if r.Reason != "" {
			parts = append(parts, wrap("Why, we think: "+r.Reason))
		}
		if r.Remark != "" {
			parts = append(parts, wrap("Note: "+r.Remark))
		}
		for i := range r.Tables {
			rows, labels := numberRows(&r.Tables[i])
			parts = append(parts, wrap(headingOf(&r.Tables[i]))+align(rows, labels))
		}
		if len(r.Checks) > 0 {
			parts = append(parts, align(checkRows(r.Checks), 3))
		}
		for _, setup := range r.Setups {
			parts = append(parts, setupText(setup))
		}
		for _, number := range r.Caveats {
			parts = append(parts, wrap(caveats[number-1].Title+". "+caveats[number-1].Text))
		}
	}
	return strings.Join(parts, "\n")
}

func setupText(setup paper.Setup) string {
	if setup.Aside {
		return wrap(fmt.Sprintf("Our own experiment %s, over %d seeds: %s", setup.Name, setup.Seeds, settingsOf(setup, false)))
	}
	return wrap(fmt.Sprintf("Experiment %s, over %d seeds.", setup.Name, setup.Seeds)) +
		wrap("Stated by the paper: "+settingsOf(setup, true)) + wrap("Inferred by us: "+settingsOf(setup, false)+" "+setup.Basis)
}

func headingOf(t *paper.Table) string {
	heading := t.Quantity
	if t.Note != "" {
		heading = t.Note + ". " + heading
	}
	if t.Aside {
		heading += " (not part of the verdict)"
	}
	return heading + ":"
}

// numberRows lays out a table under its header, without the columns that would be empty. It also
// returns how many of the columns are labels.
func numberRows(t *paper.Table) (rows [][]string, labels int) {
	rows = [][]string{{"Method", t.Axis, "Paper", "Ours", "Match"}}
	for _, row := range t.Rows {
		rows = append(rows, []string{row.Method, row.At, given(row), measured(row, t.Share), yesOrNo(row.Matches)})
	}
	labels = 2
	for column := len(rows[0]) - 1; column > 0; column-- {
		if slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			continue
		}
		for i := range rows {
			rows[i] = slices.Delete(rows[i], column, column+1)
		}
		if column < labels {
			labels--
		}
	}
	return rows, labels
}

// given writes the paper's number as the paper does.
func given(row paper.Row) string {
	if row.PaperSD == nil {
		return exact(row.Paper)
	}
	return exact(row.Paper) + " ± " + exact(row.PaperSD)
}

func exact(x *float64) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(*x, 'f', -1, 64)
}

// measured writes our number with its standard deviation, as in the paper's tables.
func measured(row paper.Row, share bool) string {
	switch {
	case row.Measured == nil:
		return absent
	case share:
		return fmt.Sprintf("%.2f", *row.Measured)
	}
	places := decimals(math.Abs(*row.Measured))
	if math.Abs(*row.Measured) >= 100 {
		places = 0
	}
	if row.SD == nil {
		return fmt.Sprintf("%.*f", places, *row.Measured)
	}
	return fmt.Sprintf("%.*f ± %.*f", places, *row.Measured, places, *row.SD)
}

func yesOrNo(answer *bool) string {
	switch {
	case answer == nil:
		return ""
	case *answer:
		return "yes"
	}
	return "no"
}

func checkRows(checks []paper.Check) [][]string {
	rows := [][]string{{"Check", "Holds", "Evidence"}}
	for _, check := range checks {
		rows = append(rows, []string{check.Statement, yesOrNo(&check.Holds), check.Evidence})
	}
	return rows
}

// settingsOf lists an experiment's stated settings, or its inferred ones, as a sentence.
func settingsOf(setup paper.Setup, stated bool) string {
	var items []string
	for _, s := range setup.Settings {
		item := strings.TrimPrefix(s.Path, "methods.") + " " + s.Value
		if s.Methods != "" {
			item += " (" + s.Methods + ")"
		}
		if s.Stated == stated {
			items = append(items, item)
		}
	}
	if len(items) == 0 {
		return "nothing."
	}
	return strings.Join(items, "; ") + "."
}

// wrap breaks a paragraph into lines that fit a terminal.
func wrap(paragraph string) string {
	const width = 100
	var lines []string
	for word := range strings.FieldsSeq(paragraph) {
		if last := len(lines) - 1; last >= 0 && len([]rune(lines[last]+word)) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
