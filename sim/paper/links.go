package paper

import (
	"strings"

	"drfclab/sim/study"
)

// Link opens one cell of an experiment in the page. Both of its links are fragments.
type Link struct {
	Experiment string `json:"experiment"`
	// At is the cell's label, which is empty if the experiment has one cell.
	At string `json:"at"`
	// Run watches the cell's first seed.
	Run string `json:"run"`
	// Study is the whole sweep if that varies one parameter, and otherwise this cell. Where the seeds
	// differ in their settings, it has the first seed's.
	Study string `json:"study"`
}

// Links lists the cells of the claim's experiments. It is empty for a claim that lacks its data.
func (p *Plan) Links() []Link {
	links := []Link{}
	if p.lacksData() {
		return links
	}
	for _, g := range p.grids {
		for cell, label := range g.labels() {
			s := *g.cells[cell][0]
			s.Name, s.Notes = p.claim.Title, "The paper's claim, in "+p.claim.Source+": "+p.claim.Statement
			sweep := study.Study{Scenario: &s, Seeds: g.Seeds}
			if len(g.Vary) == 1 && !strings.HasPrefix(g.Vary[0].path, "replay.") {
				sweep.Vary = []study.Axis{{Path: g.Vary[0].path, Values: g.Vary[0].value}}
			}
			links = append(links, Link{Experiment: g.name, At: label, Run: s.Link(), Study: sweep.Link()})
		}
	}
	return links
}
