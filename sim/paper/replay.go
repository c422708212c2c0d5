package paper

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"drfclab/sim/scenario"
)

// Recipes lists the replays of MovieLens-1M that the claim needs, as JSON for replay.Input.Replay.
// It is empty for a claim that needs no data.
func (c *Claim) Recipes() []string {
	recipes := []string{}
	for _, name := range c.experimentNames() {
		e := c.experiments[name]
		for cell := range e.labels() {
			if e.Replay != nil && !slices.Contains(recipes, e.recipe(cell)) {
				recipes = append(recipes, e.recipe(cell))
			}
		}
	}
	return recipes
}

func recipeField(path string) (string, bool) { return strings.CutPrefix(path, "replay.") }

// recipeOf returns the fields of a cell's recipe.
func (e *experiment) recipeOf(cell int) map[string]any {
	recipe := maps.Clone(e.Replay)
	for _, c := range pick(e.Vary, cell) {
		if field, ok := recipeField(c.path); ok {
			recipe[field] = c.value
		}
	}
	return recipe
}

// recipe writes a cell's recipe, in which a field such as "drift.gain" goes inside its object.
func (e *experiment) recipe(cell int) string {
	nested := tree{}
	for path, value := range e.recipeOf(cell) {
		outer, inner, isNested := strings.Cut(path, ".")
		if isNested {
			object, _ := nested[outer].(tree)
			fields := tree{inner: value}
			maps.Copy(fields, object)
			value = fields
		}
		nested[outer] = value
	}
	text, _ := json.Marshal(nested) // It was read from JSON.
	return string(text)
}

// withReplay gives a scenario the replay's agents, arms and means. The whole run is one regime,
// whose best arm is the best on average.
func withReplay(s, replay *scenario.Scenario) (*scenario.Scenario, error) {
	merged := *s
	merged.Agents, merged.Arms, merged.Horizon = replay.Agents, replay.Arms, replay.Horizon
	merged.AgentNames, merged.ArmNames = replay.AgentNames, replay.ArmNames
	merged.World = scenario.World{Table: replay.World.Table, Switches: []int{}}
	return &merged, merged.Validate()
}
