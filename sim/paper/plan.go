package paper

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"drfclab/sim/scenario"
	"drfclab/sim/study"
)

// Options says how to rerun a claim. The zero value reruns it as the paper did, without MovieLens.
type Options struct {
	// UnknownStart leaves the methods to find the best arm, which they are otherwise given.
	UnknownStart bool `json:"unknown_start"`
	// Replays holds a scenario with a table world for each of Claim.Recipes.
	Replays map[string]*scenario.Scenario `json:"replays"`
}

// Job is the file of a study of one method in one cell. Claims that need the same runs have equal jobs.
type Job string

func newJob(s *scenario.Scenario, method, seeds int) (job Job, work float64) {
	// No method's result depends on its name or on the others, so neither stands in the way of sharing.
	alone := *s
	alone.Name, alone.Notes, alone.Methods = "", "", []scenario.Method{s.Methods[method]}
	alone.Methods[0].Name = alone.Methods[0].About().Name
	return Job(fmt.Sprintf(`{"seeds":%d,"scenario":%s}`, seeds, alone.Compact())), alone.Work() * float64(seeds)
}

func (j Job) plan() (*study.Plan, error) {
	s, err := study.Parse([]byte(j))
	if err != nil {
		return nil, err
	}
	return s.Plan(scenario.WorkBudget)
}

// Run runs the job on the calling goroutine, and returns its runs in the form that Plan.Judge takes.
func (j Job) Run() ([]byte, error) {
	plan, err := j.plan()
	if err != nil {
		return nil, err
	}
	return plan.RunBatch(study.Batch{Count: plan.Study().Seeds}, nil)
}

// Plan is a claim with its scenarios built and its figures and tests checked.
type Plan struct {
	claim   *Claim
	options Options
	grids   []*grid
	// jobs holds those of each source of samples: one, or one for each seed.
	jobs  map[source][]Job
	order []Job
	work  map[Job]float64
}

// source is one method in one cell.
type source struct {
	grid         *grid
	cell, method int
}

// Plan builds the claim's scenarios, without running any.
func (c *Claim) Plan(o Options) (*Plan, error) {
	p := &Plan{claim: c, options: o, jobs: map[source][]Job{}, work: map[Job]float64{}}
	for _, name := range c.experimentNames() {
		g, err := newGrid(name, c.experiments[name], o)
		if err != nil {
			return nil, fmt.Errorf("experiment %s: %w", name, err)
		}
		p.grids = append(p.grids, g)
	}
	// Judging with no runs both checks the claim and shows exactly which runs it reads.
	if _, err := p.judge(p.request); err != nil {
		return nil, fmt.Errorf("claim %s: %w", c.ID, err)
	}
	return p, nil
}

// request notes that a source is needed.
func (p *Plan) request(from source, _ metric) (sample, error) {
	if _, known := p.jobs[from]; known || p.lacksData() {
		return sample{}, nil
	}
	parts := from.grid.cells[from.cell]
	for _, part := range parts {
		job, work := newJob(part, from.method, from.grid.Seeds/len(parts))
		if p.jobs[from] = append(p.jobs[from], job); p.work[job] == 0 {
			p.order, p.work[job] = append(p.order, job), work
		}
	}
	return sample{}, nil
}

// Jobs lists what has to run before Judge. It is empty for a claim that lacks its data.
func (p *Plan) Jobs() []Job { return append([]Job{}, p.order...) }

func (p *Plan) lacksData() bool {
	return slices.ContainsFunc(p.grids, func(g *grid) bool { return g.lacksData })
}

// view is a selection with its names looked up.
type view struct {
	grid           *grid
	metric         metric
	methods, cells []int
}

func (p *Plan) gridOf(s selection) *grid {
	name := cmp.Or(s.Of, p.claim.entry.Of)
	return p.grids[slices.IndexFunc(p.grids, func(g *grid) bool { return g.name == name })]
}

func (p *Plan) view(s selection) (v view, err error) {
	v.grid = p.gridOf(s)
	if v.metric, err = metricNamed(s.Metric); err != nil {
		return v, err
	}
	if v.methods, err = v.grid.methodsCalled(s.Methods); err != nil {
		return v, err
	}
	v.cells, err = v.grid.cellsAt(s.At)
	return v, err
}

func (v *view) name(method int) string { return v.grid.first().MethodNames()[method] }

// shown is the selection that a figure shows.
func (f *figure) shown() selection {
	s := f.selection
	if f.Paper != nil {
		s.Methods = slices.Sorted(maps.Keys(f.Paper))
	}
	return s
}
