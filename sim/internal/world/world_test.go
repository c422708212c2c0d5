package world

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"drfclab/sim/scenario"
)

// transcript lists the pieces of a world: their rounds, best arm, leader and means.
func transcript(t *testing.T, document string) []string {
	t.Helper()
	s, err := scenario.Parse([]byte(document))
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for at, more := New(s).Start(), true; more; more = at.Next() {
		var line strings.Builder
		fmt.Fprintf(&line, "%d-%d best %d leader %d", at.From, at.To, at.Best+1, at.Leader+1)
		for agent := range s.Agents {
			line.WriteString(" |")
			for _, mean := range at.Row(agent) {
				fmt.Fprintf(&line, " %g", float64(mean)/One)
			}
		}
		lines = append(lines, line.String())
	}
	return lines
}

func TestPieces(t *testing.T) {
	for name, c := range map[string]struct {
		document string
		want     []string
	}{
		"local flips, with an unpaired agent": {
			`{"agents": 3, "arms": 2, "horizon": 30, "world": {"switches": [25], "local": {"amplitude": 0.2, "every": 20}}}`,
			[]string{
				"1-20 best 1 leader 1 | 0.8 0.3 | 0.4 0.7 | 0.6 0.5",
				"21-24 best 1 leader 1 | 0.4 0.7 | 0.8 0.3 | 0.6 0.5",
				"25-30 best 2 leader 2 | 0.3 0.8 | 0.7 0.4 | 0.5 0.6",
			},
		},
		"a period that doubles in mid-swing": {
			`{"agents": 1, "arms": 2, "horizon": 40, "world": {"drift": {"period": 20, "change_at": 16, "new_period": 40}}}`,
			[]string{"1-10 best 1 leader 1 | 0.7 0.4", "11-25 best 1 leader 2 | 0.5 0.6", "26-40 best 1 leader 1 | 0.7 0.4"},
		},
		"a tie keeps the previous best": {
			`{"horizon": 9, "world": {"table": [{"from": 1, "means": [[0.1, 0.2], [0.2, 0.3]]}, {"from": 5, "means": [[0.1, 0.3], [0.2, 0]]}]}}`,
			[]string{"1-4 best 2 leader 2 | 0.1 0.2 | 0.2 0.3", "5-9 best 2 leader 2 | 0.1 0.3 | 0.2 0"},
		},
		"given switches make the time average best": {
			`{"horizon": 9, "world": {"switches": [], "table": [{"from": 1, "means": [[0.9, 0.5]]}, {"from": 3, "means": [[0.3, 0.5]]}]}}`,
			[]string{"1-2 best 2 leader 1 | 0.9 0.5", "3-9 best 2 leader 2 | 0.3 0.5"},
		},
		"events trade a table's rows and columns": {
			`{"horizon": 9, "world": {"table": [{"from": 1, "means": [[0.9, 0.5, 0.1], [0.4, 0.6, 0.2]]}]},
				"events": [{"at": 7, "kind": "switch", "arm": 3}, {"at": 4, "kind": "flip"}]}`,
			[]string{
				"1-3 best 1 leader 1 | 0.9 0.5 0.1 | 0.4 0.6 0.2",
				"4-6 best 1 leader 1 | 0.4 0.6 0.2 | 0.9 0.5 0.1",
				"7-9 best 3 leader 3 | 0.2 0.6 0.4 | 0.1 0.5 0.9",
			},
		},
	} {
		if got := transcript(t, c.document); !slices.Equal(got, c.want) {
			t.Errorf("%s:\n%s", name, strings.Join(got, "\n"))
		}
	}
}
