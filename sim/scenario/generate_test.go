package scenario

import (
	"flag"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// anyScenario draws a valid scenario: a starting point after a run of edits, each drawn from the
// parameter table and kept if it is valid. A new parameter is therefore covered with no change here.
func anyScenario(t *rapid.T) *Scenario {
	s, err := Parse([]byte(rapid.SampledFrom([]string{`{}`, everything, tableOf(3, 2)}).Draw(t, "start")))
	if err != nil {
		t.Fatal(err)
	}
	try := func(path string, value any) {
		if edited, err := s.With(path, value); err == nil {
			s = edited
		}
	}
	try("methods.1.kind", rapid.SampledFrom(MethodKinds()).Draw(t, "method").Kind)
	try("graph.kind", rapid.SampledFrom(GraphKinds()).Draw(t, "graph").Kind)
	for range rapid.IntRange(0, 90).Draw(t, "edits") {
		try(anyEdit(t, s))
	}
	return s
}

func anyEdit(t *rapid.T, s *Scenario) (path string, value any) {
	p := rapid.SampledFrom(root.descendants()).Draw(t, "parameter")
	path = p.Path
	for list, length := range map[string]int{"methods": len(s.Methods), "events": len(s.Events), "world.table": len(s.World.Table)} {
		if field, inside := strings.CutPrefix(p.Path, list+"."); inside {
			path = list + "." + position(rapid.IntRange(0, max(0, length-1)).Draw(t, "item")) + "." + field
		}
	}
	return path, anyValue(t, s, p)
}

func anyValue(t *rapid.T, s *Scenario, p *Param) any {
	if p.Choices != nil && (p.Type == typeChoice || rapid.Bool().Draw(t, "as a word")) {
		return rapid.SampledFrom(p.Choices).Draw(t, "choice")
	}
	switch p.Type {
	case typeInteger, typeNumber:
		return anyNumber(s, p).Draw(t, "number")
	case typeIntegers, typeNumbers:
		return rapid.SliceOfN(anyNumber(s, p), 0, 3).Draw(t, "numbers")
	case typePairs, typeMatrix:
		return rapid.SliceOfN(rapid.SliceOfN(anyNumber(s, p), 2, 2), 0, 3).Draw(t, "rows")
	case typeBoolean:
		return rapid.Bool().Draw(t, "switch")
	case typeText:
		return rapid.StringN(0, 8, -1).Draw(t, "text")
	case typeTexts:
		return rapid.SliceOfN(rapid.StringN(0, 8, -1), 2, 4).Draw(t, "texts")
	case typeList:
		if p.kinds != nil {
			return []map[string]any{{"kind": rapid.SampledFrom(p.kinds).Draw(t, "kind").Kind}}
		}
	}
	return nil
}

func anyNumber(s *Scenario, p *Param) *rapid.Generator[float64] {
	bounds := p.Range.in(s)
	numbers := rapid.Float64Range(bounds.Min, max(bounds.Min, bounds.Max))
	if p.whole() {
		return rapid.Map(numbers, math.Floor)
	}
	return numbers
}

// TestMain fixes the seed of the property tests. -rapid.seed on the command line overrides it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}
