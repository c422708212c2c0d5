package main

import (
	"fmt"
	"slices"
	"strings"

	"drfclab/assets"
	"drfclab/sim/scenario"
	"drfclab/sim/study"
)

type listCommand struct {
	Topics []string `arg:"" optional:"" name:"topic" enum:"methods,graphs,scenarios,parameters,metrics" help:"Any of methods, graphs, scenarios, parameters and metrics (default: the first three)."`
	Format string   `enum:"table,json" default:"table" help:"table or json."`
}

func (*listCommand) Help() string {
	return `Examples:

  drfc list
  drfc list parameters
  drfc list metrics --format json`
}

// topic is a list, as data and as the rows of a table.
type topic struct {
	data any
	rows [][]string
}

func (l *listCommand) Run(c *console) error {
	topics := map[string]topic{
		"methods":    kindTopic("Method", scenario.MethodKinds()),
		"graphs":     kindTopic("Graph", scenario.GraphKinds()),
		"scenarios":  scenarioTopic(),
		"parameters": parameterTopic(),
		"metrics":    metricTopic(),
	}
	if len(l.Topics) == 0 {
		l.Topics = []string{"methods", "graphs", "scenarios"}
	}
	if l.Format == "json" {
		chosen := map[string]any{}
		for _, name := range l.Topics {
			chosen[name] = topics[name].data
		}
		return c.writeJSON("", chosen)
	}
	var tables []string
	for _, name := range l.Topics {
		tables = append(tables, align(topics[name].rows, len(topics[name].rows[0])))
	}
	return c.writeBytes("", []byte(strings.Join(tables, "\n")))
}

func kindTopic(heading string, kinds []scenario.Kind) topic {
	rows := [][]string{{heading, "What it is"}}
	for _, kind := range kinds {
		rows = append(rows, []string{kind.Kind, strings.TrimSpace(kind.Summary + " " + kind.Privilege)})
	}
	return topic{kinds, rows}
}

func scenarioTopic() topic {
	builtIn := assets.Scenarios()
	rows := [][]string{{"Scenario", "What it shows"}}
	for _, entry := range builtIn {
		rows = append(rows, []string{entry.ID, entry.Title})
	}
	return topic{builtIn, rows}
}

func parameterTopic() topic {
	params := scenario.Params()
	rows := [][]string{{"Parameter", "Default", "What it is"}}
	for _, p := range params {
		if slices.Contains([]string{"group", "part", "list"}, p.Type) {
			continue
		}
		fallback, meaning := "", p.Label
		if p.Default != nil {
			fallback = fmt.Sprint(p.Default)
		}
		if len(p.Choices) > 0 && p.Type == "choice" && !strings.HasSuffix(p.Path, ".kind") {
			meaning += ": " + strings.Join(p.Choices, ", ")
		}
		rows = append(rows, []string{p.Path, fallback, meaning})
	}
	return topic{params, rows}
}

func metricTopic() topic {
	rows := [][]string{{"Metric", "What it is"}}
	for _, m := range study.Metrics() {
		rows = append(rows, []string{m.Name, m.Help})
	}
	return topic{study.Metrics(), rows}
}
