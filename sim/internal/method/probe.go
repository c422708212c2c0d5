package method

import (
	"fmt"

	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/confidence"
	"drfclab/sim/scenario"
	"drfclab/sim/view"
)

var probeKind = Kind{
	New: newProbe,
	Algorithm: scanLines(
		"Play the candidate. Every M rounds, start a probe.",
		"Probe: pull every arm a few times, and flood the records.",
		"If some arm comes within λ·β of the candidate, start a scan.",
	),
}

// probe is DRFC-Probe: a cheap look at every arm each M rounds, and a scan only when that look
// suggests that the candidate is stale.
type probe struct {
	certifier
	probes  courier
	probing bool
	toPull  int // the probe's blocks that have yet to start
	sampled confidence.Pool
	last    probeResult
}

// probeResult is a finished probe's test: is the challenger's lead at least −λ·β?
type probeResult struct {
	round            int
	lost, suspicious bool
	held, challenger int
	lead, radius     float64
}

func newProbe(s *Setup, _ int) agent.Agent {
	return &probe{certifier: newCertifier(s, s.Arms*s.ProbeSize), probes: courier{setup: s}, sampled: s.newPool()}
}

func (a *probe) Step(n *agent.Node) {
	for !a.stillProbing(n) && !a.busy(n) && a.checkDue(n) {
		if n.Round == 0 && a.setup.Start == scenario.StartUnknown {
			a.begin(n, a.setup.Budget(), agent.Certifying)
			continue
		}
		a.probing, a.toPull = true, a.setup.ProbeBlocks
		a.sampled.Reset()
		n.Mark(view.MarkProbe)
	}
}

// stillProbing carries on the probe, whose blocks follow each other without a pause.
func (a *probe) stillProbing(n *agent.Node) bool {
	if !a.probing {
		return false
	}
	if block, due := a.probes.collect(n); due {
		if block.sample == nil {
			a.probes.abandon()
			a.probing, a.last = false, probeResult{round: n.Round, lost: true}
			a.fallOutOfStep(n)
			return false
		}
		a.sampled.Add(block.arms, block.sample)
	}
	if a.toPull > 0 && !a.probes.pulling() {
		a.toPull--
		a.probes.pull(n, a.setup.AllArms, a.setup.ProbeSize, agent.Monitoring, view.PhaseProbe)
	}
	if a.probing = a.probes.await(n); !a.probing {
		a.judge(n)
	}
	return a.probing
}

func (a *probe) judge(n *agent.Node) {
	challenger := a.sampled.Leader(a.setup.AllArms, n.Candidate)
	a.last = probeResult{
		round: n.Round, held: n.Candidate, challenger: challenger,
		lead:   a.sampled.Mean(challenger) - a.sampled.Mean(n.Candidate),
		radius: confidence.ScanRadius(a.constant, a.sampled.Count(challenger)),
	}
	a.last.suspicious = a.last.lead+float64(a.setup.TriggerSlack*a.last.radius) >= -confidence.Tie
	if a.last.suspicious {
		a.begin(n, a.setup.Budget(), agent.Certifying)
	}
}

func (a *probe) Inspect(n *agent.Node, into *view.Inspection) {
	const lineProbe, lineTrigger, leading = 1, 2, 3
	a.explain(n, leading, into)
	if a.probing {
		into.Line = lineProbe
	} else if a.last.round == n.Round && n.Round > 0 && !a.last.lost {
		into.Line = lineTrigger
	}
	a.drawProbe(n, &into.Inner)
	// The probe is the evidence that counts, except from when it triggers a scan until the next one.
	if a.state != scanRunning && (a.probing || a.last.round > a.ended || a.state == scanUnstarted) {
		into.Evidence, into.Inner = into.Inner, into.Evidence
		into.Inner.Title = "Last scan: lead over the best rival ± β"
		into.Reason = a.probeReason(n)
	} else if a.state == scanRunning && a.last.suspicious && a.heardAt < a.began {
		into.Reason = a.probeReason(n)
	}
}

func (a *probe) drawProbe(n *agent.Node, into *view.Panel) {
	into.Title, into.ThresholdLabel = "Probe: lead over the candidate ± β", "scan"
	into.Threshold = 0 - float64(a.setup.TriggerSlack*a.last.radius)
	for arm := range a.setup.Arms {
		lead, radius := a.sampled.Mean(arm)-a.sampled.Mean(a.last.held), a.last.radius
		if arm == a.last.held {
			radius = 0
		}
		row := a.setup.armRow(n, arm, lead, radius)
		if a.probing || a.last.round == 0 || a.last.lost {
			row.State = view.RowEmpty
		}
		into.Rows = append(into.Rows, row)
	}
}

func (a *probe) probeReason(n *agent.Node) string {
	last, name := a.last, a.setup.mention
	switch {
	case last.round == 0:
		return fmt.Sprintf("No probe has been scored yet, so it plays %s.", name(n.Candidate))
	case last.lost:
		return a.probes.missing() + " It kept its candidate."
	}
	relation, outcome := "<", "no scan was needed"
	if last.suspicious {
		relation, outcome = "≥", "it started a scan"
	}
	return fmt.Sprintf("Probe at round %d, %s against %s: gap + λ·β = %.3f + %g × %.3f %s 0, so %s.",
		last.round, name(last.challenger), name(last.held), last.lead, a.setup.TriggerSlack, last.radius, relation, outcome)
}
