package method

import (
	"fmt"

	"drfclab/sim/internal/agent"
	"drfclab/sim/view"
)

var seqKind = Kind{
	New: func(s *Setup, _ int) agent.Agent {
		return newStream(s, &seq{history: newHistory(s, s.Window), window: newWindow(s, s.Window, s.Alpha)})
	},
	Algorithm: streamLines("Slide the window of W blocks. If it is full, look for an arm that leads the candidate by more than 2r."),
}

// seq is DRFC-Seq, the paper's Algorithm 2. It judges arms by their average over a long window, so
// drift that reverses the order for a while does not move it.
type seq struct {
	history history
	window
	// The last test, for the inspector.
	held, challenger int
	lead             float64
	switched         bool
}

func (m *seq) observe(n *agent.Node, block *scored) {
	m.history.push(block)
	m.slide(&m.history)
	if !m.full() {
		return
	}
	m.held = n.Candidate
	m.challenger, m.lead = m.contest(m.held)
	m.switched = m.lead > 0 && m.lead > m.radius() && n.Adopt(m.challenger, m.since, m.setup.Sync)
}

func (m *seq) inspect(n *agent.Node, into *view.Inspection) {
	m.draw(n, &into.Evidence)
	filled := float64(m.blocks())
	into.Inner.Title, into.Inner.Bars = "Blocks in the window", true
	into.Inner.Threshold, into.Inner.ThresholdLabel = float64(m.size), "full"
	into.Inner.Rows = append(into.Inner.Rows, view.Row{Label: "Window", Arm: -1, Value: filled, Low: filled, High: filled})
	if !m.full() {
		into.Reason = fmt.Sprintf("The window holds %d of %d blocks, and it acts only on a full one.", m.blocks(), m.size)
		return
	}
	outcome := " It did not switch."
	if m.switched {
		into.Line, outcome = 1, " It switched."
	} else if m.lead > m.radius() {
		outcome = " But the window starts before the evidence of the last switch, so it did not switch."
	}
	into.Reason = m.setup.inequality(m.challenger, m.held, m.lead, "2r", m.radius()) + outcome
}
