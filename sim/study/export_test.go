package study

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func exports(t *testing.T, r *Results, name string) (records [][]string, objects []map[string]any) {
	t.Helper()
	table := must(r.Table(name))
	var asCSV, asJSON bytes.Buffer
	for _, err := range []error{table.WriteCSV(&asCSV), table.WriteJSON(&asJSON), json.Unmarshal(asJSON.Bytes(), &objects)} {
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
	return must(csv.NewReader(&asCSV).ReadAll()), objects
}

func TestTablesAreTidyAndCarryTheirStudy(t *testing.T) {
	plan := newPlan(small, 3, "graph.p=0.5,1", "world.switches=[],[201,401]")
	results := must(plan.Run(t.Context(), Options{}))
	for name, rows := range map[string]int{"summary": 8, "seeds": 24, "curves": 8 * (curveSamples + 1), "comparisons": 4} {
		records, objects := exports(t, results, name)
		header := records[0]
		if len(records) != rows+1 || len(objects) != rows || len(objects[0]) != len(header) {
			t.Fatalf("%s has %d lines and %d objects, want %d rows, with distinct columns %v", name, len(records), len(objects), rows, header)
		}
		for i, object := range objects {
			for j, column := range header {
				if got, want := records[i+1][j], csvField(object[column]); got != want {
					t.Fatalf("%s, row %d, %s: %q in CSV and %q in JSON", name, i+1, column, got, want)
				}
			}
		}
		reopened := must(must(ParseLink(records[rows][slices.Index(header, "link")])).Plan(1e9))
		if reopened.fingerprint != plan.fingerprint {
			t.Errorf("the link in %s opens another study", name)
		}
	}
}

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	const name = `=HYPERLINK("x", "<b>, y")`
	s := newStudy(small, 1)
	s.Scenario = must(s.Scenario.With("methods.1.name", name))
	records, objects := exports(t, must(must(s.Plan(1e9)).Run(t.Context(), Options{})), "seeds")
	if records[1][0] != "'"+name || objects[0]["method"] != name {
		t.Errorf("the name became %q in CSV and %q in JSON", records[1][0], objects[0]["method"])
	}
	if got := csvField(-1.5); got != "-1.5" {
		t.Errorf("a negative number became %q", got)
	}
}

func TestALongLinkIsWrittenOnce(t *testing.T) {
	link := strings.Repeat("x", longestRepeatedLink+1)
	table := &Table{columns: []string{"n", "link"}, rows: slices.Values([][]any{{1}, {2}}), link: link}
	var out strings.Builder
	if err := table.WriteCSV(&out); err != nil || out.String() != "n,link\n1,"+link+"\n2,\n" {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestATableWithoutRowsIsStillReadable(t *testing.T) {
	if records, objects := exports(t, newPlan(small, 2).NewResults(), "summary"); len(records) != 1 || len(objects) != 0 {
		t.Errorf("got %v and %v", records, objects)
	}
}
