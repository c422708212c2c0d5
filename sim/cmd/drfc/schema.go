package main

import (
	"bytes"
	"encoding/json"
	"fmt"

	"drfclab/sim/scenario"
)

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
