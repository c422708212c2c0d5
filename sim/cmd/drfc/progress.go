package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	progressSteps = 1000
	// progressDelay keeps the bar from flashing by in a quick command.
	progressDelay = 200 * time.Millisecond
)

// progress is a bar with the time left. It shows only where standard error is a terminal.
type progress struct {
	bar   *progressbar.ProgressBar
	start time.Time
}

func (c *console) newProgress() *progress {
	terminal, ok := c.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return &progress{}
	}
	return &progress{start: time.Now(), bar: progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(terminal), progressbar.OptionSetWidth(40), progressbar.OptionSetPredictTime(true),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())}
}

// set shows the share of the work that is done. A bar that cannot be drawn is no reason to stop.
func (p *progress) set(done float64) {
	if p.bar != nil && time.Since(p.start) > progressDelay {
		_ = p.bar.Set(int(done * progressSteps))
	}
}

// clear removes the bar, before results are printed.
func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
