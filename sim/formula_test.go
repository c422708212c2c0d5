package sim_test

import (
	"math"
	"slices"

	"drfclab/sim/scenario"
)

// meansByFormula works out every mean from the scenario in floating point, without package world.
// The result is indexed by round, agent and arm.
func meansByFormula(s *scenario.Scenario) [][][]float64 {
	means := make([][][]float64, s.Horizon+1)
	best, flips := 0, 0
	for t := 1; t <= s.Horizon; t++ {
		if slices.Contains(s.World.Switches, t) {
			best = (best + 1) % s.Arms
		}
		for _, event := range s.Events {
			if event.At == t && event.Kind == "flip" {
				flips++
			} else if event.At == t && event.Kind == "switch" {
				best = event.Arm - 1
			}
		}
		for agent := range s.Agents {
			row := make([]float64, s.Arms)
			for arm := range row {
				row[arm] = meanByFormula(s, t, agent, arm, best, flips)
			}
			means[t] = append(means[t], row)
		}
	}
	return means
}

// hasFormula is false where a switch event reorders a table, which package world tests.
func hasFormula(s *scenario.Scenario) bool {
	return len(s.World.Table) == 0 || !slices.ContainsFunc(s.Events, func(e scenario.Event) bool { return e.Kind == "switch" })
}

func periodsPassed(t, every int) int {
	if every == 0 {
		return 0
	}
	return (t - 1) / every
}

func meanByFormula(s *scenario.Scenario, t, agent, arm, best, flips int) float64 {
	w, unpaired := s.World, s.Agents%2 == 1 && agent == s.Agents-1
	if len(w.Table) > 0 {
		if flips%2 == 1 && !unpaired {
			agent ^= 1
		}
		for _, segment := range slices.Backward(w.Table) {
			if segment.From <= t {
				return segment.Means[agent][arm]
			}
		}
	}
	mean := 0.5
	switch arm {
	case best:
		mean += w.Gap + driftByFormula(w.Drift, t)
	case (best + 1) % s.Arms:
		mean -= driftByFormula(w.Drift, t)
	}
	if w.Local != nil && !unpaired {
		mean += w.Local.Amplitude * math.Pow(-1, float64(agent+arm+flips+periodsPassed(t, w.Local.Every)))
	}
	if c := w.Clusters; c != nil {
		tilt := func(of int) float64 {
			if (of*c.Count/s.Agents+periodsPassed(t, c.Every)+flips)%s.Arms == arm {
				return c.Amplitude
			}
			return 0
		}
		mean += tilt(agent)
		for other := range s.Agents {
			mean -= tilt(other) / float64(s.Agents)
		}
	}
	return mean
}

func driftByFormula(d *scenario.Drift, t int) float64 {
	if d == nil {
		return 0
	}
	turns := d.Phase + float64(t-1)/d.Period
	if d.ChangeAt > 0 && t > d.ChangeAt {
		turns = d.Phase + float64(d.ChangeAt-1)/d.Period + float64(t-d.ChangeAt)/d.NewPeriod
	}
	sine := math.Sin(2 * math.Pi * (turns + 1e-12))
	switch d.Shape {
	case "square":
		return math.Copysign(d.Amplitude/2, sine)
	case "triangle":
		return d.Amplitude / math.Pi * math.Asin(sine)
	}
	return d.Amplitude / 2 * sine
}
