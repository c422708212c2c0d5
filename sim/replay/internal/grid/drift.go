package grid

import (
	"errors"
	"fmt"
)

// Drift recasts measured means as the paper does for its drift experiments. A cell's fluctuation
// is its mean less the same agent's average for that arm over all bins, and
//
//	raw:      mean = that average + Gain × fluctuation
//	anchored: mean = 0.5 + Gain × fluctuation, plus Margin for the arm that is best overall
//
// Each mean is then clipped to [Clip, 1 − Clip].
type Drift struct {
	Anchored bool
	Margin   float64
	Gain     float64
	Clip     float64
}

// Check refuses settings that make no sense.
func (d Drift) Check() error {
	const maxGain = 100
	switch {
	case !(d.Gain >= 0 && d.Gain <= maxGain):
		return fmt.Errorf("the gain must be from 0 to %d", maxGain)
	case !(d.Clip >= 0 && d.Clip < 0.5):
		return errors.New("the clipping must be at least 0 and below 0.5")
	case d.Anchored && !(d.Margin > 0 && d.Margin <= 0.5):
		return errors.New("the anchored margin must be above 0 and at most 0.5")
	}
	return nil
}

// Apply returns the recast means, and how many of them were clipped.
func (d Drift) Apply(m Means) (Means, int) {
	bins, agents, arms := m.Size()
	centres := make([][]float64, agents)
	for agent := range agents {
		history := make([][]float64, bins)
		for bin := range bins {
			history[bin] = m[bin][agent]
		}
		centres[agent] = Average(history)
	}
	best, clipped := Best(m.Overall(), 0), 0
	recast := New(bins, agents, arms, func(bin, agent, arm int) float64 {
		base := centres[agent][arm]
		if d.Anchored {
			if base = 0.5; arm == best {
				base += d.Margin
			}
		}
		mean := base + float64(d.Gain*(m[bin][agent][arm]-centres[agent][arm]))
		kept := min(max(mean, d.Clip), 1-d.Clip)
		if mean > kept+tie || mean < kept-tie {
			clipped++
		}
		return kept
	})
	return recast, clipped
}
