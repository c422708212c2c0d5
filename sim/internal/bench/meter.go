package main

import (
	"context"
	"runtime"
	"time"

	"drfclab/sim"
	"drfclab/sim/internal/rng"
	"drfclab/sim/scenario"
	"drfclab/sim/study"
)

// A job is something to measure. It calls probe, unless that is nil, now and then as it works.
type job func(probe func()) error

func runOf(document string) job {
	s, err := scenario.Parse([]byte(document))
	return func(probe func()) error {
		if err != nil {
			return err
		}
		var options sim.Options
		if probe != nil {
			options.Progress = func(float64) error { probe(); return nil }
		}
		_, err := sim.Run(s, options)
		return err
	}
}

func studyOf(document string, seeds, workers int) job {
	return func(probe func()) error {
		s, err := scenario.Parse([]byte(document))
		if err != nil {
			return err
		}
		plan, err := (&study.Study{Scenario: s, Seeds: seeds}).Plan(scenario.WorkBudget)
		if err != nil {
			return err
		}
		options := study.Options{Workers: workers}
		if probe != nil {
			options.Progress = func(float64) { probe() }
		}
		_, err = plan.Run(context.Background(), options)
		return err
	}
}

const drawsPerJob = 1_000_000

// draws is the baseline: the simulator's own generator, inlined in a loop that does nothing else. A
// draw from math/rand/v2 takes about three times as long.
func draws(func()) error {
	stream, sum := rng.New(1, rng.Pulls).Stream(), uint64(0)
	for range drawsPerJob {
		var draw uint64
		draw, stream = stream.Next()
		sum += draw
	}
	runtime.KeepAlive(sum)
	return nil
}

// fastest returns the least time, in seconds, that each job took. The jobs take turns, so that a busy
// moment cannot favour one of them.
func fastest(turns int, jobs ...job) ([]float64, error) {
	least := make([]float64, len(jobs))
	for turn := range turns {
		for i, work := range jobs {
			start := time.Now()
			if err := work(nil); err != nil {
				return nil, err
			}
			if took := time.Since(start).Seconds(); turn == 0 || took < least[i] {
				least[i] = took
			}
		}
	}
	return least, nil
}

// liveMegabytes returns the most memory that was in use, garbage aside, at a job's probes.
func liveMegabytes(work job) (float64, error) {
	var most uint64
	calls, next := 0, 1
	err := work(func() {
		if calls++; calls == next { // a collection at every probe would take too long
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			most, next = max(most, stats.HeapAlloc), next+1+next/8
		}
	})
	return float64(most) / 1e6, err
}
