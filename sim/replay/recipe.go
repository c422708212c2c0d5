package replay

import (
	"bytes"
	"cmp"
	"encoding/json"

	"drfclab/sim/scenario"
)

// Replay makes the scenario of a recipe, which is Options as JSON. An unknown field is an error.
// So is a MovieLens release that lacks some rating's user or film, of which Import only warns.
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
	if s, ok := in.survey.source.(*ratingSource); ok {
		if doubt := cmp.Or(in.survey.doubtUnlisted(skipNoFilm, s.movies), in.survey.doubtUnlisted(skipNoUser, s.users)); doubt != nil {
			return nil, doubt
		}
	}
	return result.Scenario, nil
}
