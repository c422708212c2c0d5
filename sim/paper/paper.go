// Package paper reruns the experiments of Z. Peng, "Adapting to Decision-Relevant Non-Stationarity
// in Decentralized Heterogeneous Bandits" (arXiv 2609.16824), and gives a verdict on each claim.
//
// The claims are data files, which docs/claims.md describes. They hold no verdict: a Claim's Plan
// lists the jobs that it needs, and Plan.Judge works the verdict out from their runs. Run does all
// of that on every core.
package paper

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"drfclab/assets"
	"drfclab/sim/scenario"
)

// Catalogue holds the claims, in the paper's order, and what a careful reader should know.
type Catalogue struct {
	Claims  []*Claim `json:"claims"`
	Caveats []Caveat `json:"caveats"`
	Topics  []Topic  `json:"topics"`
}

// Topic is one of the paper's broad theses, for which its claims are the evidence.
type Topic struct {
	ID    string `json:"id"`
	Title string `json:"title"`
}

// Caveat is a point that bears on how some of the paper's results should be read.
type Caveat struct {
	Title string `json:"title"`
	Text  string `json:"text"`
}

// Claim is one statement of a figure or a table.
type Claim struct {
	ID string `json:"id"`
	// Topic is the ID of one of the Catalogue's.
	Topic string `json:"topic"`
	// Source is the label in the paper, such as "tab:adaptivity", and Title says what it is about.
	Source    string `json:"source"`
	Panel     string `json:"panel,omitempty"`
	Title     string `json:"title"`
	Statement string `json:"statement"`
	// Caveats lists those of the Catalogue that touch the claim, counted from 1.
	Caveats []int `json:"caveats"`

	entry       *claimEntry
	experiments map[string]*experiment
}

// Load reads the built-in claims.
func Load() (*Catalogue, error) { return load(assets.Claims()) }

func load(files fs.FS) (*Catalogue, error) {
	documents, err := readDocuments(files)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(documents, func(a, b *document) int { return cmp.Compare(a.Order, b.Order) })
	experiments, err := resolveExperiments(documents)
	if err != nil {
		return nil, err
	}
	catalogue := &Catalogue{}
	for _, d := range documents {
		catalogue.Caveats = append(catalogue.Caveats, d.Caveats...)
		catalogue.Topics = append(catalogue.Topics, d.Topics...)
		for _, entry := range d.Claims {
			catalogue.Claims = append(catalogue.Claims, &Claim{
				ID: entry.ID, Topic: entry.Topic, Source: d.Source, Panel: entry.Panel, Title: d.Title, Statement: entry.Statement,
				Caveats: append([]int{}, entry.Caveats...), entry: entry, experiments: experiments,
			})
		}
	}
	return catalogue, catalogue.check()
}

func (c *Catalogue) check() error {
	seen := map[string]bool{}
	for _, claim := range c.Claims {
		if seen[claim.ID] {
			return fmt.Errorf("two claims are called %q", claim.ID)
		}
		seen[claim.ID] = true
		if !slices.ContainsFunc(c.Topics, func(t Topic) bool { return t.ID == claim.Topic }) {
			return fmt.Errorf("claim %s: there is no topic %q", claim.ID, claim.Topic)
		}
		for _, number := range claim.Caveats {
			if number < 1 || number > len(c.Caveats) {
				return fmt.Errorf("claim %s: there is no caveat %d", claim.ID, number)
			}
		}
		for _, name := range claim.experimentNames() {
			if claim.experiments[name] == nil {
				return fmt.Errorf("claim %s: there is no experiment %q", claim.ID, name)
			}
		}
	}
	return nil
}

// Select returns, in the paper's order, the claims that any of the names picks, or all of them if
// there is no name. A name is a claim's ID, a source with or without its "fig:" or "tab:", or "topic:"
// and a topic's ID. The error for one that picks nothing is a *scenario.Error.
func (c *Catalogue) Select(names ...string) ([]*Claim, error) {
	for _, name := range names {
		if !slices.ContainsFunc(c.Claims, func(claim *Claim) bool { return claim.answersTo(name) }) {
			return nil, &scenario.Error{Message: fmt.Sprintf("there is no claim, figure or table called %.60q.%s", name, c.suggest(name))}
		}
	}
	return slices.DeleteFunc(slices.Clone(c.Claims), func(claim *Claim) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, claim.answersTo)
	}), nil
}

func (c *Claim) answersTo(name string) bool {
	_, label, _ := strings.Cut(c.Source, ":")
	return slices.ContainsFunc([]string{c.ID, c.Source, label, "topic:" + c.Topic}, func(own string) bool { return strings.EqualFold(name, own) })
}

// suggest lists the IDs that begin as name does.
func (c *Catalogue) suggest(name string) string {
	const letters = 4
	name = strings.ToLower(name[strings.Index(name, ":")+1:])
	var near []string
	for _, claim := range c.Claims {
		if len(name) >= letters && strings.HasPrefix(strings.ToLower(claim.ID), name[:letters]) {
			near = append(near, claim.ID)
		}
	}
	if len(near) == 0 {
		return ""
	}
	return " Did you mean " + strings.Join(near, ", ") + "?"
}

// experimentNames lists the experiments that the claim draws on, its main one first.
func (c *Claim) experimentNames() []string {
	names := []string{c.entry.Of}
	for _, s := range c.entry.selections() {
		if s.Of != "" && !slices.Contains(names, s.Of) {
			names = append(names, s.Of)
		}
	}
	return names
}

// isJudgedBy reports whether an experiment has a part in the verdict.
func (c *Claim) isJudgedBy(name string) bool {
	return slices.ContainsFunc(c.entry.judged(), func(s selection) bool { return cmp.Or(s.Of, c.entry.Of) == name })
}

// Effort is a rough measure of the claim's work, by which the cheap ones can be run first. Unlike a
// Plan, it costs next to nothing to find.
func (c *Claim) Effort() float64 {
	effort := 0.0
	for _, name := range c.experimentNames() {
		effort += c.experiments[name].effort()
	}
	return effort
}
