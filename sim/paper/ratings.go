package paper

import (
	"maps"
	"slices"

	"drfclab/sim/scenario"
)

// ratingMetrics describe a replay's means themselves, and need no run. Their figures have clusters in
// place of methods, and genres in place of cells.
var ratingMetrics = []string{"mean_rating", "best_share"}

// everyone stands for the average of all clusters.
const everyone = "All clusters"

func ratingTable(g *grid, f *figure) (Table, error) {
	t := Table{Quantity: "Share of ratings of 4 and up", Note: f.Note, Axis: "Genre"}
	measure := meanRating
	if f.Metric == "best_share" {
		t.Quantity, t.Share, measure = "Share of the clusters that rate the genre highest", true, bestShare
	}
	for _, cluster := range slices.Sorted(maps.Keys(f.Paper)) {
		var rows []Row
		for _, genre := range labelsOf(f.At) {
			row := Row{Method: cluster, At: genre}
			if arm := slices.Index(g.first().ArmNames, genre); arm >= 0 {
				row.Measured = measure(g.first(), cluster, arm)
			}
			rows = append(rows, row)
		}
		if err := f.annotate(rows, cluster); err != nil {
			return t, err
		}
		t.Rows = append(t.Rows, rows...)
	}
	return t, nil
}

// meanRating is nil for a cluster that the replay does not have.
func meanRating(s *scenario.Scenario, cluster string, arm int) *float64 {
	sum, count := 0.0, 0.0
	for agent, name := range s.AgentNames {
		if cluster == name || cluster == everyone {
			sum, count = sum+averageOverBins(s, agent)[arm], count+1
		}
	}
	if count == 0 {
		return nil
	}
	return new(sum / count)
}

func bestShare(s *scenario.Scenario, _ string, arm int) *float64 {
	count := 0.0
	for agent := range s.Agents {
		if means := averageOverBins(s, agent); means[arm] == slices.Max(means) {
			count++
		}
	}
	return new(count / float64(s.Agents))
}

func averageOverBins(s *scenario.Scenario, agent int) []float64 {
	means := make([]float64, s.Arms)
	for _, segment := range s.World.Table {
		for arm, mean := range segment.Means[agent] {
			means[arm] += mean / float64(len(s.World.Table))
		}
	}
	return means
}
