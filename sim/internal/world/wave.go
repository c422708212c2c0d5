package world

import (
	"math"
	"sort"

	"drfclab/sim/internal/detmath"
	"drfclab/sim/scenario"
)

// turns returns how many periods have passed at a round. It runs on without a jump where the period
// changes. The nudge keeps a round that falls on a half period from rounding to just before it.
func turns(d *scenario.Drift, round int) float64 {
	const nudge = 1e-9
	if d.ChangeAt == 0 || round < d.ChangeAt {
		return d.Phase + (float64(round-1)+nudge)/d.Period
	}
	return d.Phase + float64(d.ChangeAt-1)/d.Period + (float64(round-d.ChangeAt)+nudge)/d.NewPeriod
}

// wave returns the drift's shape at a round, in [-1, 1].
func wave(d *scenario.Drift, round int) float64 {
	at := turns(d, round)
	at -= math.Floor(at)
	switch d.Shape {
	case "sine":
		return detmath.SinTurns(at)
	case "triangle":
		fromPeak := math.Abs(at - 0.25 - math.Floor(at+0.25))
		return 1 - float64(4*fromPeak)
	}
	if at < 0.5 {
		return 1
	}
	return -1
}

// steadyUntil returns the last round, up to limit, at which the wave is still as it is at from.
func steadyUntil(d *scenario.Drift, from, limit int) int {
	if d.Shape != "square" {
		return from
	}
	half := math.Floor(2 * turns(d, from))
	return from + sort.Search(limit-from, func(ahead int) bool {
		return math.Floor(2*turns(d, from+ahead+1)) > half
	})
}
