package theory

import (
	"math"

	"drfclab/sim/scenario"
)

// Term is a formula and its value, with constants and logarithms left out as the paper leaves them.
type Term struct {
	Formula string
	Value   float64
}

// Upper is a regret bound. Its Source is empty where the paper gives none.
type Upper struct {
	Source                      string
	Monitoring, Certifying, Lag Term
}

// Bounds returns an upper bound for each method, and the two scales of the lower bound.
func Bounds(s *scenario.Scenario) (upper []Upper, certification, propagation Term) {
	f := gather(s)
	for index := range s.Methods {
		upper = append(upper, f.subject(index).bound())
	}
	switches, margin := float64(f.network.switches()), f.network.margin()
	certification = Term{Formula: "S_dec·(K - 1) / Δ"}
	if margin > 0 {
		certification.Value = switches * float64(s.Arms-1) / margin
	}
	return upper, certification, Term{"N·S_dec·D_G·Δ", float64(s.Agents) * switches * float64(f.floodRounds) * margin}
}

func (m subject) bound() Upper {
	var bound Upper
	switch m.Kind {
	case "drfc":
		bound = m.scanBound("Theorem 1", m.in.network)
	case "oracle":
		bound = m.scanBound("Theorem 1, with no flooding time", m.in.network)
	case "drfc-adaptive":
		bound = m.scanBound("Theorem 1, with the budget that Gap-Adaptive DRFC climbs to", m.in.network)
	case "drfc-pers":
		bound = m.scanBound("Section J: personalized regret, summed over the clusters", surveyClusters(m.in.Scenario)...)
	case "drfc-probe":
		bound = m.probeBound()
	case "drfc-seq":
		bound = m.windowBound("Theorem 4", "W")
	case "drfc-doubling":
		bound = m.windowBound("Theorem 4, with the longest window of section H.2", "W_max")
	}
	// A gap that reaches zero makes certifying endless, and the theorem silent.
	if math.IsInf(bound.Certifying.Value, 0) {
		return Upper{}
	}
	return bound
}

func (m subject) scanBound(source string, groups ...*survey) Upper {
	period := float64(m.MonitorPeriod)
	bound := Upper{
		Source:     source,
		Monitoring: Term{"N·K·(h + D_G)·T / M", m.perCheck(m.BlockSize+m.flood()) / period},
		Certifying: Term{Formula: "Σ_r (1 + L_r / M)·C_r"},
		Lag:        Term{Formula: "N·S_dec·(M + H_scan + D_G)"},
	}
	for _, group := range groups {
		for _, r := range group.regimes {
			bound.Certifying.Value += float64((1 + float64(r.length)/period) * r.cost)
		}
		bound.Lag.Value += float64(float64(group.agents*group.switches()) * float64(m.MonitorPeriod+m.budget()+m.flood()))
	}
	return bound
}

func (m subject) probeBound() Upper {
	network, probe := m.in.network, m.ProbeBlocks*m.ProbeSize
	bound := Upper{
		Source:     "Corollary 2",
		Monitoring: Term{"N·K·q_p·h_probe·T / M", m.perCheck(probe) / float64(m.MonitorPeriod)},
		Certifying: Term{Formula: "Σ_r C_r"},
		Lag: Term{
			"N·S_dec·(M + q_p·K·h_probe + D_G)",
			float64(network.agents*network.switches()) * float64(m.MonitorPeriod+m.in.Arms*probe+m.flood()),
		},
	}
	for _, r := range network.regimes {
		bound.Certifying.Value += r.cost
	}
	return bound
}

// windowBound writes out the paper's time between probes, which here is a block, its flooding and
// the probe gap.
func (m subject) windowBound(source, window string) Upper {
	network := m.in.network
	bound := Upper{
		Source:     source,
		Monitoring: Term{"N·K·h·T / (K·h + D_G + δ_p)", m.perCheck(m.BlockSize) / float64(m.cycle())},
		Certifying: Term{Formula: "Σ_r K / Δ_r^2"},
		Lag: Term{
			"N·(S_dec + 1)·(" + window + "·(K·h + D_G + δ_p) + D_G)",
			float64(network.agents*len(network.regimes)) * float64(m.span()+m.flood()),
		},
	}
	for _, r := range network.regimes {
		bound.Certifying.Value += float64(m.in.Arms) / (r.margin * r.margin)
	}
	return bound
}

// perCheck is N·K·T times the rounds that a check spends on each arm.
func (m subject) perCheck(rounds int) float64 {
	return float64(m.in.Agents*m.in.Arms) * float64(m.in.Horizon) * float64(rounds)
}
