package paper

import (
	"maps"
	"slices"

	"drfclab/sim/scenario"
)

// ratingMetric describes a replay's means themselves, and needs no run. Its figures have clusters in
// place of methods, and genres in place of cells.
type ratingMetric struct {
	label string
	share bool
	// measure returns nil for a cluster or a genre that the replay does not have.
	measure func(s *scenario.Scenario, cluster, genre string) *float64
}

var ratingMetrics = map[string]ratingMetric{
	"mean_rating":   {label: "Share of ratings of 4 and up", measure: meanRating},
	"best_share":    {label: "Share of the clusters that rate the genre highest", share: true, measure: bestShare},
	"margin":        {label: "Lead of the best genre over the whole replay", measure: margin},
	"reversed_bins": {label: "Bins in which another genre leads", measure: reversedBins},
}

// everyone stands for the average of all clusters.
const everyone = "All clusters"

func (m ratingMetric) table(g *grid, f *figure) (Table, error) {
	t := Table{Quantity: m.label, Note: f.Note, Axis: "Genre", Share: m.share}
	for _, cluster := range slices.Sorted(maps.Keys(f.Paper)) {
		var rows []Row
		for _, genre := range labelsOf(f.At) {
			row := Row{Method: cluster, At: genre}
			if !g.lacksData {
				row.Measured = m.measure(g.first(), cluster, genre)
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

func meanRating(s *scenario.Scenario, cluster, genre string) *float64 {
	agent, arm := slices.Index(s.AgentNames, cluster), slices.Index(s.ArmNames, genre)
	switch {
	case arm >= 0 && cluster == everyone:
		return &average(overBins(s))[arm]
	case arm >= 0 && agent >= 0:
		return &overBins(s)[agent][arm]
	}
	return nil
}

func bestShare(s *scenario.Scenario, _, genre string) *float64 {
	arm, count := slices.Index(s.ArmNames, genre), 0.0
	if arm < 0 {
		return nil
	}
	for _, means := range overBins(s) {
		if means[arm] == slices.Max(means) {
			count++
		}
	}
	return new(count / float64(s.Agents))
}

func margin(s *scenario.Scenario, _, _ string) *float64 {
	means := slices.Sorted(slices.Values(average(overBins(s))))
	return new(means[s.Arms-1] - means[s.Arms-2])
}

func reversedBins(s *scenario.Scenario, _, _ string) *float64 {
	overall := average(overBins(s))
	best, count := slices.Index(overall, slices.Max(overall)), 0.0
	for _, bin := range s.World.Table {
		if means := average(bin.Means); means[best] < slices.Max(means) {
			count++
		}
	}
	return &count
}

// overBins returns each agent's means, averaged over the bins.
func overBins(s *scenario.Scenario) [][]float64 {
	means := make([][]float64, s.Agents)
	for agent := range means {
		var rows [][]float64
		for _, bin := range s.World.Table {
			rows = append(rows, bin.Means[agent])
		}
		means[agent] = average(rows)
	}
	return means
}

// average returns the mean of each column.
func average(rows [][]float64) []float64 {
	means := make([]float64, len(rows[0]))
	for _, row := range rows {
		for column, value := range row {
			means[column] += value / float64(len(rows))
		}
	}
	return means
}
