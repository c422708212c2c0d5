package assets_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"drfclab/assets"
	"drfclab/sim/scenario"
)

func builtIn(t *testing.T, id string) *scenario.Scenario {
	t.Helper()
	all := assets.Scenarios()
	at := slices.IndexFunc(all, func(entry assets.Scenario) bool { return entry.ID == id })
	if at < 0 {
		t.Fatalf("no built-in scenario is called %q", id)
	}
	s, err := scenario.Parse(all[at].JSON)
	if err != nil {
		t.Fatalf("%s: %v", id, err)
	}
	return s
}

func TestMenuListsEveryFileOnce(t *testing.T) {
	files, err := os.ReadDir("scenarios")
	if err != nil {
		t.Fatal(err)
	}
	var want, got []string
	for _, file := range files {
		if filepath.Ext(file.Name()) == ".json" {
			want = append(want, strings.TrimSuffix(file.Name(), ".json"))
		}
	}
	for _, entry := range assets.Scenarios() {
		got = append(got, entry.ID)
	}
	if got[0] != "opening" {
		t.Errorf("the menu starts with %q", got[0])
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("the menu has %v, and the folder %v", got, want)
	}
}

func TestEveryScenarioIsValidAndDescribed(t *testing.T) {
	for _, entry := range assets.Scenarios() {
		s := builtIn(t, entry.ID)
		if err := s.CheckWork(scenario.WorkBudget / 100); err != nil {
			t.Errorf("%s is too heavy to open at once: %v", entry.ID, err)
		}
		if entry.Title == "" || !strings.HasSuffix(entry.Summary, ".") || len(entry.Summary) >= len(s.Notes) {
			t.Errorf("%s needs a name, and notes of more than one sentence: %q, %q", entry.ID, entry.Title, entry.Summary)
		}
	}
}
