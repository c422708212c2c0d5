package replay

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"drfclab/sim/scenario"
)

// paths holds ways to write the path from Köln through "York, North" to Saint-Étienne.
var paths = []string{
	"source,target\nKöln,\"York, North\"\n\"York, North\",Saint-Étienne\n",
	"\ufeffweight;from;to\r\n1,5;KÖLN;York, North\r\n\r\n2;York, North;Saint-Étienne\r\n2;Saint-Étienne;York, North\r\n",
	"this store\tthat store\nKöln\tYork, North\nYork, North\tSaint-Étienne\n",
	"# written by NetworkX\n0 2 {}\n2 1 {'weight': 1.5, 'colour': 'red'}\n",
	"1 3 0.5\n3 2 1.0\n3 3 1.0\n",
}

func TestEverySpellingOfAnEdgeListGivesTheSameNetwork(t *testing.T) {
	log := file("log.csv", shopLog(shopRows(), time.DateOnly))
	for _, text := range paths {
		r, err := attempt(byMonth, log, file("network.txt", text))
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := fmt.Sprint(r.Scenario.Graph.Edges); got != "[[1 3] [2 3]]" {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestEdgesFollowTheChoiceOfAgents(t *testing.T) {
	log, o := file("log.csv", shopLog(shopRows(), time.DateOnly)), byMonth
	o.Agents = []string{"York, North", "Saint-Étienne"}
	for _, text := range paths {
		r := must(attempt(o, log, file("network.txt", text)))
		checkSteps(t, r, "Took 1 two-way link", "Dropped 1 edge to agents that were left out")
	}
	checkSteps(t, must(attempt(byMonth, log, file("network.csv", "Köln,Saint-Étienne\n"))), "no path leads from Köln to York, North")
	got := refusal(t, byMonth, log, file("network.csv", "from,to\nKöln,Bonn\n")).Error()
	if !strings.HasPrefix(got, `network.csv, line 2, column 2: "Bonn" is not an agent`) {
		t.Error(got)
	}
}

func TestAnEdgeListAloneBringsItsAgents(t *testing.T) {
	in := must(Open(file("grid.txt", "(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n")))
	s, _, err := in.Connect(must(scenario.Parse([]byte(`{"graph": {"kind": "ring", "p": 0.5}}`))))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(s.AgentNames, s.Graph.Edges, s.Graph.P); got != "[(0, 0) (0, 1) (1, 0)] [[1 2] [1 3]] 0.5" {
		t.Error(got)
	}
}

func TestAnEdgeListAloneOwnsUpToDoubtfulNames(t *testing.T) {
	for text, want := range map[string]string{
		"from,to\nLeeds,York\nYo\xffrk,Hull\n": `read as Windows-1252, such as "Yoÿrk"`,
		"from,to\nLeeds,York\nyork,Hull\n":     `"York" and "york" are spelt almost alike`,
	} {
		_, steps, err := must(Open(file("links.csv", text))).Connect(must(scenario.Parse([]byte(`{}`))))
		if err != nil || !strings.Contains(strings.Join(steps, " "), want) {
			t.Errorf("%q gives %q and %v, want %s", text, steps, err, want)
		}
	}
}
