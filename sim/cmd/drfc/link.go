package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"drfclab/sim/scenario"
	"drfclab/sim/study"
)

type linkCommand struct {
	source `embed:""`
	grid   `embed:""`
}

func (*linkCommand) Help() string {
	return `Add the fragment to the page's address. With --seeds or --vary it opens the Study tab.
A lesson's file gives that lesson's link.

Examples:

  drfc link my.json
  drfc link k-ary --set graph.p=0.25
  drfc link k-ary --vary graph.p=0.25,0.5 --seeds 30`
}

func (l *linkCommand) Run(c *console) error {
	s, err := l.loadValid(c, l.Vary)
	if given, ok := errors.AsType[*lessonFileError](err); ok && l.Set == nil && l.Seeds == nil && l.Vary == nil {
		return c.print([]byte("#lesson=" + given.lesson.Pack()))
	} else if err != nil {
		return err
	}
	link := s.Link()
	if _, err := study.ParseLink(link); err != nil {
		return err
	}
	if _, err := s.Plan(scenario.WorkBudget); err != nil {
		c.say("warning: the page will refuse this link. %v", err)
	}
	return c.print([]byte(link))
}

type showCommand struct {
	source `embed:""`
	grid   `embed:""`
}

func (*showCommand) Help() string {
	return `Examples:

  drfc show opening > my.json
  drfc show '#s=…'
  drfc show k-ary --vary graph.p=0.25,0.5 --seeds 30 > study.json`
}

func (w *showCommand) Run(c *console) error {
	s, err := w.loadValid(c, w.Vary)
	if err != nil {
		return err
	}
	if s.Seeds == 1 && len(s.Vary) == 0 && s.Reference <= 1 {
		return c.writeJSON("", s.Scenario)
	}
	return c.writeJSON("", s)
}

// loadValid is for commands that run nothing, and so check all but the work budget.
func (s *source) loadValid(c *console, vary []string) (*study.Study, error) {
	loaded, err := s.load(c, vary...)
	if err == nil {
		_, err = loaded.Plan(math.Inf(1))
	}
	return loaded, err
}

type schemaCommand struct{}

func (*schemaCommand) Help() string {
	return `Editors use it to complete and check a scenario whose "$schema" field names the file.

Example:

  drfc schema > scenario.schema.json`
}

func (*schemaCommand) Run(c *console) error {
	var indented bytes.Buffer
	if err := json.Indent(&indented, bytes.TrimSpace(scenario.Schema()), "", "  "); err != nil {
		return fmt.Errorf("formatting the schema: %w", err)
	}
	return c.print(indented.Bytes())
}
