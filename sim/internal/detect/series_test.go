package detect

import (
	"math"
	"math/rand/v2"
	"testing"
)

// everySplit returns the largest value of a statistic of the two sides' counts and means.
func everySplit(entries []point, least int, statistic func(n1, m1, n2, m2 float64) float64) float64 {
	var total, before point
	for _, e := range entries {
		total = point{total.count + e.count, total.sum + e.sum}
	}
	largest := 0.0
	for i, e := range entries {
		before = point{before.count + e.count, before.sum + e.sum}
		if after := total.count - before.count; i+1 >= least && len(entries)-i-1 >= least {
			largest = max(largest, statistic(before.count, before.sum/before.count, after, (total.sum-before.sum)/after))
		}
	}
	return largest
}

// likelihoodRatio is written with entropies, where the code under test uses divergences.
func likelihoodRatio(n1, m1, n2, m2 float64) float64 {
	entropy := func(p float64) float64 {
		if p <= 0 || p >= 1 {
			return 0
		}
		return -p*math.Log(p) - (1-p)*math.Log(1-p)
	}
	return (n1+n2)*entropy((n1*m1+n2*m2)/(n1+n2)) - n1*entropy(m1) - n2*entropy(m2)
}

func TestHullGivesTheResultOfEverySplit(t *testing.T) {
	const log = 4.6
	cuts := func(n1, m1, n2, m2 float64) float64 {
		return math.Abs(m1-m2) / (math.Sqrt(log/(2*n1)) + math.Sqrt(log/(2*n2)))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		least, most := 1+trial%4, 1+trial%3*20
		series := NewSeries(least)
		series.Add(3, 1)
		series.Reset()
		var entries []point
		for mean := random.Float64(); len(entries) < 200; {
			if random.IntN(60) == 0 {
				mean = min(1, max(0, 1.4*random.Float64()-0.2))
			}
			entry := point{count: float64(1 + random.IntN(most))}
			for range int(entry.count) {
				entry.sum += math.Floor(random.Float64() + mean)
			}
			entries = append(entries, entry)
			series.Add(entry.count, entry.sum)
			ratio, difference := everySplit(entries, least, likelihoodRatio), everySplit(entries, least, cuts)
			for _, floor := range []float64{0, 1, 6} {
				if got := series.GLR(floor); !(math.Abs(got-max(floor, ratio)) < 1e-8) {
					t.Fatalf("trial %d, entry %d: GLR(%v) = %v, want %v", trial, len(entries), floor, got, ratio)
				}
				if got := series.ADWIN(log, floor); !(math.Abs(got-max(floor, difference)) < 1e-8) {
					t.Fatalf("trial %d, entry %d: ADWIN(%v) = %v, want %v", trial, len(entries), floor, got, difference)
				}
			}
		}
	}
}

func TestAStillSeriesKeepsFewPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, mean := range []float64{0, 0.02, 0.5} {
		series := NewSeries(1)
		for range 1_000_000 {
			series.Add(1, math.Floor(random.Float64()+mean))
		}
		if kept := len(series.upper) + len(series.lower); kept > 50 {
			t.Errorf("mean %v: kept %d of a million points, where 2·ln n is 28", mean, kept)
		}
	}
}
