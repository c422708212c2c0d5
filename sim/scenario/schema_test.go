package scenario

import (
	"bytes"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"pgregory.net/rapid"
)

// schemaValidator checks documents against Schema with an independent implementation.
func schemaValidator(t *testing.T) func(document []byte) error {
	t.Helper()
	read := func(document []byte) any {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(document))
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("scenario.schema.json", read(Schema())); err != nil {
		t.Fatal(err)
	}
	compiled, err := compiler.Compile("scenario.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return func(document []byte) error { return compiled.Validate(read(document)) }
}

func TestSchemaAcceptsValidScenarios(t *testing.T) {
	validate := schemaValidator(t)
	rapid.Check(t, func(t *rapid.T) {
		s := anyScenario(t)
		for _, document := range [][]byte{s.Compact(), mustMarshal(s)} {
			if err := validate(document); err != nil {
				t.Fatalf("%s: %v", document, err)
			}
		}
	})
}

func TestSchemaRefusesWrongNamesRangesAndKinds(t *testing.T) {
	validate := schemaValidator(t)
	for _, document := range []string{
		`{"horizn": 5}`,
		`{"agents": 2.5}`,
		`{"graph": {"p": 1.5}}`,
		`{"graph": {"chords": [2]}}`,
		`{"world": {"gap": 0.1, "table": [{"means": [[0, 1]]}]}}`,
		`{"methods": []}`,
		`{"methods": [{}]}`,
		`{"methods": [{"kind": "drfc", "window": 5}]}`,
		`{"methods": [{"kind": "drfc", "start": "worst"}]}`,
		`{"methods": [{"kind": "drfc-seq", "alpha": 1}]}`,
		`{"events": [{"at": 5, "kind": "switch"}]}`,
	} {
		if validate([]byte(document)) == nil {
			t.Errorf("the schema accepts %s", document)
		}
	}
}
