package scenario

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestExamplesInTheManualAreTrue(t *testing.T) {
	page, err := os.ReadFile("../../docs/scenarios.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```json\n(.*?)```").FindAllSubmatch(page, -1)
	for _, example := range examples {
		parse(t, string(example[1]))
	}
	refusals := regexp.MustCompile("(?m)^\\| `(\\{.*\\})` \\| (.*) \\|$").FindAllSubmatch(page, -1)
	for _, row := range refusals {
		if _, err := Parse(row[1]); err == nil || !strings.HasPrefix(err.Error(), string(row[2])) {
			t.Errorf("%s gives %v, and the manual says %s", row[1], err, row[2])
		}
	}
	if len(examples) == 0 || len(refusals) == 0 {
		t.Error("the manual's examples were not found")
	}
}
