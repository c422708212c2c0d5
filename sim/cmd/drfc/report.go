package main

import (
	"cmp"
	"path/filepath"
	"strings"

	"drfclab/sim/study"
)

// reporting holds the flags that say what is written about a study's results.
type reporting struct {
	Format  string   `group:"Output" enum:",table,json,csv" default:"" placeholder:"FORMAT" help:"table, json or csv (default: the extension of --output, or table)."`
	Table   string   `group:"Output" enum:",summary,seeds,curves,comparisons" default:"" placeholder:"NAME" help:"The tidy table that csv or json holds: summary (the default), seeds, curves or comparisons."`
	Output  string   `group:"Output" short:"o" placeholder:"FILE" help:"Write to FILE, which appears whole or not at all."`
	Charts  string   `group:"Output" placeholder:"FOLDER" help:"Also write the charts to FOLDER, as SVG and PNG."`
	Metrics []string `group:"Output" name:"metric" default:"regret" placeholder:"NAME" help:"The metrics to chart (default: regret). See drfc list metrics."`
}

func (r *reporting) format() string {
	switch extension := strings.ToLower(filepath.Ext(r.Output)); {
	case r.Format != "":
		return r.Format
	case extension == ".csv" || extension == ".json":
		return extension[1:]
	case r.Table != "":
		return "csv"
	}
	return "table"
}

// check refuses bad flags before any work is done.
func (r *reporting) check(c *console) error {
	if r.Table != "" && r.format() == "table" {
		return badInput("--table needs --format csv or --format json.")
	}
	for _, name := range r.Metrics {
		if _, err := study.MetricNamed(name); err != nil {
			return err
		}
	}
	if r.Charts != "" {
		if err := c.makeFolder(r.Charts); err != nil {
			return err
		}
	}
	return c.checkWritable(r.Output)
}

func (r *reporting) write(c *console, results *study.Results) error {
	if err := r.writeData(c, results); err != nil || r.Charts == "" {
		return err
	}
	return c.writeCharts(r.Charts, results, r.Metrics)
}

func (r *reporting) writeData(c *console, results *study.Results) error {
	plan, format := results.Plan(), r.format()
	if format == "json" && r.Table == "" && len(plan.Study().Vary) == 0 {
		return c.writeJSON(r.Output, results.Report(0))
	}
	defer c.warn(plan)
	if format == "table" {
		return c.writeBytes(r.Output, []byte(describe(results)))
	}
	table, err := results.Table(cmp.Or(r.Table, "summary"))
	if err != nil {
		return err
	}
	if format == "json" {
		return c.write(r.Output, table.WriteJSON)
	}
	return c.write(r.Output, table.WriteCSV)
}

// warn prints each distinct warning once, with the first cell that it concerns.
func (c *console) warn(plan *study.Plan) {
	const most = 8
	said := map[string]bool{}
	for cell := range plan.Cells() {
		for _, warning := range plan.Warnings(cell) {
			if said[warning] {
				continue
			}
			if len(said) == most {
				c.say("warning: there are more. To see a cell's warnings, give its values to drfc run with --set.")
				return
			}
			said[warning] = true
			if place := plan.Describe(cell); place != "" {
				warning = "with " + place + ": " + warning
			}
			c.say("warning: %s", printable(warning))
		}
	}
}
