package paper

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
)

// Runner judges claims in this process. The zero value is ready to use.
type Runner struct {
	Options
	// Workers is the number of jobs at a time, or 0 for one on each core. No result depends on it.
	Workers int
	// Progress, if set, is told the share of the work done. Calls never overlap.
	Progress func(done float64)
}

// Run judges the claims, and runs a job once however many of them need it.
func (r Runner) Run(ctx context.Context, claims []*Claim) ([]*Result, error) {
	plans := make([]*Plan, len(claims))
	err := r.each(ctx, len(claims), func(i int) (err error) {
		plans[i], err = claims[i].Plan(r.Options)
		return err
	})
	if err != nil {
		return nil, err
	}
	runs, err := r.runJobs(ctx, plans)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(claims))
	return results, r.each(ctx, len(claims), func(i int) (err error) {
		results[i], err = plans[i].Judge(runs)
		return err
	})
}

// runJobs starts with the longest, so that no worker is left alone with one at the end.
func (r Runner) runJobs(ctx context.Context, plans []*Plan) (map[Job][]byte, error) {
	var jobs []Job
	var total, done float64
	work := map[Job]float64{}
	for _, p := range plans {
		for _, job := range p.order {
			if _, known := work[job]; !known {
				jobs, work[job], total = append(jobs, job), p.work[job], total+p.work[job]
			}
		}
	}
	slices.SortStableFunc(jobs, func(a, b Job) int { return cmp.Compare(work[b], work[a]) })

	var mutex sync.Mutex
	runs := map[Job][]byte{}
	return runs, r.each(ctx, len(jobs), func(i int) error {
		data, err := jobs[i].Run()
		mutex.Lock()
		defer mutex.Unlock()
		if runs[jobs[i]], done = data, done+work[jobs[i]]; r.Progress != nil {
			r.Progress(min(done/total, 1))
		}
		return err
	})
}

// each calls do with every index below count, on the workers, until one fails or ctx ends.
func (r Runner) each(ctx context.Context, count int, do func(index int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	indices := make(chan int, count)
	for i := range count {
		indices <- i
	}
	close(indices)
	var workers sync.WaitGroup
	for range min(count, cmp.Or(max(r.Workers, 0), runtime.GOMAXPROCS(0))) {
		workers.Go(func() {
			for i := range indices {
				if ctx.Err() != nil {
					return
				}
				if err := do(i); err != nil {
					stop(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
