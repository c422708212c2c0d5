package replay

import (
	"bytes"
	"encoding/json"

	"drfclab/sim/scenario"
)

// Replay makes the scenario of a recipe, which is Options as JSON. An unknown field is an error.
func (in *Input) Replay(recipe []byte) (*scenario.Scenario, error) {
	var options Options
	decoder := json.NewDecoder(bytes.NewReader(recipe))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&options); err != nil {
		return nil, fail("The recipe cannot be read: %v.", err)
	}
	result, err := in.Import(options)
	if err != nil {
		return nil, err
	}
	return result.Scenario, nil
}
