package study

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

func TestResultsDoNotDependOnWorkersOrBatches(t *testing.T) {
	plan := newPlan(small, 11, "graph.p=0.4,0.9", "agents=3,6")
	want := everything(t, must(plan.Run(t.Context(), Options{Workers: 1})))
	for _, workers := range []int{0, 3, 100} {
		if everything(t, must(plan.Run(t.Context(), Options{Workers: workers}))) != want {
			t.Errorf("%d workers gave other results than one", workers)
		}
	}

	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 5 {
		var batches [][]byte
		for cell := range plan.Cells() {
			for first := 0; first < 11; {
				count := 1 + random.IntN(11-first)
				batches = append(batches, must(plan.RunBatch(Batch{cell, first, count}, nil)))
				first += count
			}
		}
		results := plan.NewResults()
		for _, i := range random.Perm(len(batches)) {
			if err := results.Add(batches[i]); err != nil {
				t.Fatal(err)
			}
		}
		if everything(t, results) != want {
			t.Errorf("the batches of trial %d gave other results than one worker", trial)
		}
	}
}

func TestARefusedBatchChangesNothing(t *testing.T) {
	plan := newPlan(small, 6)
	results, batch := plan.NewResults(), must(plan.RunBatch(Batch{0, 2, 2}, nil))
	if err := results.Add(batch); err != nil {
		t.Fatal(err)
	}
	before := everything(t, results)
	for name, bad := range map[string][]byte{
		"overlapping": must(plan.RunBatch(Batch{0, 0, 3}, nil)),
		"foreign":     must(newPlan(small, 7).RunBatch(Batch{0, 0, 1}, nil)),
		"cut off":     batch[:len(batch)-1],
		"empty":       nil,
	} {
		if results.Add(bad) == nil || everything(t, results) != before {
			t.Errorf("a batch that is %s was taken", name)
		}
	}
	if _, err := plan.RunBatch(Batch{0, 5, 2}, nil); err == nil {
		t.Error("a batch beyond the last seed was run")
	}
}

func TestProgressRisesToTheEnd(t *testing.T) {
	var shares []float64
	must(newPlan(small, 5, "agents=2,20").Run(t.Context(), Options{Progress: func(done float64) { shares = append(shares, done) }}))
	if len(shares) < 10 || !slices.IsSorted(shares) || shares[len(shares)-1] < 0.999999 {
		t.Errorf("progress was %v", shares)
	}
}

func TestCancellingEndsARun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	furthest := 0.0
	_, err := newPlan(small, 100_000).Run(ctx, Options{Progress: func(done float64) {
		furthest = done
		cancel()
	}})
	if !errors.Is(err, context.Canceled) || furthest > 0.01 {
		t.Errorf("got %v after %v of the work", err, furthest)
	}
}

func TestMemoryDoesNotGrowWithTheHorizon(t *testing.T) {
	const seeds = 200
	held := func(horizon int) int64 {
		plan := newPlan(small, seeds, fmt.Sprint("horizon=", horizon))
		results := must(plan.Run(t.Context(), Options{}))
		with := liveBytes()
		runtime.KeepAlive(results)
		return with - liveBytes()
	}
	const most = seeds*600 + 32<<10
	if short, long := held(600), held(6000); short < seeds*300 || short > most || long > most {
		t.Errorf("results hold %d bytes, and %d with ten times the horizon; want at most %d", short, long, most)
	}
}

func liveBytes() int64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&memory)
	return int64(memory.HeapAlloc)
}

// BenchmarkRun gives the ratios of two workers to one, and of ten times the seeds.
func BenchmarkRun(b *testing.B) {
	for _, c := range []struct{ seeds, workers int }{{30, 1}, {300, 1}, {300, 2}} {
		plan := newPlan(small, c.seeds, "horizon=24000", "agents=24")
		b.Run(fmt.Sprintf("seeds=%d/workers=%d", c.seeds, c.workers), func(b *testing.B) {
			for b.Loop() {
				must(plan.Run(b.Context(), Options{Workers: c.workers}))
			}
		})
	}
}
