package theory

import (
	"sort"

	"drfclab/sim/scenario"
)

// setWindow returns a fix to the window on which the method's guarantee rests.
func (m subject) setWindow(blocks int) Fix {
	if m.MaxWindow > 0 {
		return m.set("max_window", blocks)
	}
	return m.set("window", blocks)
}

// checkWindowFills finds a run that ends before the method may act. The ladder must fill its longest
// window, and then agree with it for as long again.
func checkWindowFills(m subject) *finding {
	windows, purpose := 1, "to fill its window"
	if m.MaxWindow > 0 {
		windows, purpose = 2, "to fill its longest window and anoint one"
	}
	need := windows * m.span()
	if !m.slides() || need <= m.in.Horizon {
		return nil
	}
	return found("window-never-fills", []Fix{m.setWindow(m.in.Horizon / (2 * windows * m.cycle())), {"horizon", roundUp(2 * need)}},
		"it needs %d rounds %s, and the run has only %d, so it can never switch.", need, purpose, m.in.Horizon)
}

// checkThreshold finds a monitor that is safe only because it cannot move.
func checkThreshold(m subject) *finding {
	margin := m.margin()
	if !m.slides() || margin == 0 || m.threshold() < margin {
		return nil
	}
	// At 2r = margin only half of all full windows would certify, so a fix leaves some room.
	least := func(change func(trial *subject, n int)) int {
		return roundUp(1 + sort.Search(scenario.MaxHorizon, func(n int) bool {
			trial := m
			change(&trial, n+1)
			return trial.threshold() <= 0.8*margin
		}))
	}
	window := least(func(trial *subject, n int) {
		if trial.MaxWindow > 0 {
			trial.MaxWindow = max(n, trial.MinWindow)
		} else {
			trial.Window = n
		}
	})
	size := least(func(trial *subject, n int) { trial.BlockSize = n })
	fixes := []Fix{m.setWindow(window), m.set("block_size", size)}
	if m.Estimator == "naive" {
		fixes = append([]Fix{m.set("estimator", "renormalized")}, fixes...)
	}
	return found("cannot-switch", fixes,
		"it switches when a lead exceeds 2r = %.3g, but the margin that it sees is only %.3g. It can never switch on a lead "+
			"of that size: it will miss real switches, and a lack of false ones says little.", m.threshold(), margin)
}

// checkWindowSpansDrift tests the window-stable margin. A window of L rounds is off the average gap
// by at most b·P / 2L, for a swing b of period P (section H.1).
func checkWindowSpansDrift(m subject) *finding {
	network := m.in.network
	margin := network.margin()
	if !m.slides() || network.deficit < resolution || margin == 0 {
		return nil
	}
	period := float64(2 * network.reversal)
	if drift := m.in.World.Drift; drift != nil {
		period = max(drift.Period, drift.NewPeriod)
	}
	need := ceiling(period * max(1, (margin+network.deficit)/(2*margin)))
	if m.span() >= need {
		return nil
	}
	return found("window-shorter-than-drift", []Fix{m.setWindow(roundUp(need/m.cycle() + 1))},
		"its window is shorter than the drift. It spans %d rounds, and needs %d to average out a period of %.0f, "+
			"so it can mistake a dip for a switch.", m.span(), need, period)
}

// checkWindowSpacing finds a regime that ends before the window has slid into it.
func checkWindowSpacing(m subject) *finding {
	short, ok := m.shortestRegime()
	if !m.slides() || !ok {
		return nil
	}
	blocks, field := m.Window, "window"
	if m.MaxWindow > 0 { // The ladder may operate on a window as short as its first.
		blocks, field = m.MinWindow, "min_window"
	}
	need := blocks*m.cycle() + m.flood()
	if short.length >= need {
		return nil
	}
	shorter := m.set(field, (short.length-m.flood())/m.cycle())
	return m.regimeTooShort(short, need, "to slide its window into it", []Fix{shorter, m.set("probe_gap", 0)})
}
