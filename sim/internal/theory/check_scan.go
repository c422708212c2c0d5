package theory

import (
	"slices"

	"drfclab/sim/scenario"
)

func checkClusters(m subject) *finding {
	s := m.in
	several := (len(s.AgentClusters) > 0 && slices.Max(s.AgentClusters) > 1) || (s.World.Clusters != nil && s.World.Clusters.Count > 1)
	if m.Kind != "drfc-pers" || several {
		return nil
	}
	return found("no-clusters", []Fix{{"world.clusters.count", 3}, m.set("kind", "drfc")},
		"all agents are in one cluster, so it is plain DRFC.")
}

// checkBudget finds a scan that must stop before it can tell the best arm from the next.
func checkBudget(m subject) *finding {
	if !m.scans() {
		return nil
	}
	if block := m.scanRounds(1); m.budget() < block {
		return found("budget-too-small", []Fix{m.set("scan_budget", "auto")},
			"one block and its flooding take %d rounds, more than the scan budget of %d, so no scan can start.", block, m.budget())
	}
	margin := m.margin()
	if margin == 0 || m.Kind == "drfc-pers" { // Clusters have margins of their own.
		return nil
	}
	need := m.roundsToCertify(margin)
	if need <= min(m.budget(), m.in.Horizon) || m.scanRounds(1) > m.in.Horizon {
		return nil
	}
	limit := "its budget is"
	if m.in.Horizon < m.budget() {
		limit = "the whole run is"
	}
	fixes := []Fix{
		m.set("scan_budget", roundUp(m.roundsToCertify(margin/2))), m.set("gap_floor", margin/2),
		m.set("radius", "practical"), {"horizon", roundUp(4 * need)}, m.set("radius_constant", nil),
	}
	return found("cannot-certify", fixes,
		"a scan needs %d rounds to bring its radius under the margin of %.3g, and %s %d. It will seldom reach a verdict, "+
			"so a lack of false switches says little.", need, margin, limit, min(m.budget(), m.in.Horizon))
}

// checkFirstCheck finds a run that is over before the method has scored a block.
func checkFirstCheck(m subject) *finding {
	if !m.Takes("block_size") || m.slides() {
		return nil
	}
	first := m.pulls() + m.flood()
	if m.scheduled() && m.Start != scenario.StartUnknown {
		first += m.MonitorPeriod
	}
	if first <= m.in.Horizon {
		return nil
	}
	return found("run-too-short", []Fix{m.set("monitor_period", m.in.Horizon/10), {"horizon", roundUp(10 * first)}},
		"its first comparison of all arms cannot end before round %d, and the run has only %d.", first, m.in.Horizon)
}

// checkResets finds a world that never leaves LocalReset in peace for the length of one block.
func checkResets(m subject) *finding {
	drift := m.in.World.Drift
	if m.Kind != "local-reset" || drift == nil || drift.Amplitude == 0 || drift.Shape == "square" {
		return nil
	}
	return found("resets-every-round", []Fix{{"world.drift.shape", "square"}},
		"smooth drift changes the means in every round, so it resets in every round and never finishes a scan.")
}

// checkStableLead tests Theorem 1's assumption that gaps keep their sign within a regime.
func checkStableLead(m subject) *finding {
	if !m.scheduled() || m.Kind == "drfc-pers" || m.in.network.deficit < resolution || m.in.network.tiedAt != 0 {
		return nil
	}
	return found("lead-reverses", []Fix{m.set("kind", "drfc-seq")},
		"another arm leads at times, by up to %.3g, though it is not the best on average. A fresh scan sees only the present, "+
			"and will follow it.", m.in.network.deficit)
}

// checkScanSpacing tests L_min ≥ M + 2·H_scan + D_G, with the time that a scan really needs for H_scan.
func checkScanSpacing(m subject) *finding {
	if !m.scheduled() || m.Kind == "drfc-pers" || m.margin() == 0 {
		return nil
	}
	scan := min(m.budget(), m.roundsToCertify(m.margin()))
	response := 2*scan + m.flood()
	if m.Kind == "drfc-probe" {
		response = m.ProbeBlocks*m.in.Arms*m.ProbeSize + scan + m.flood()
	}
	short, ok := m.shortestRegime()
	if !ok || short.length >= m.MonitorPeriod+response {
		return nil
	}
	var fixes []Fix
	if period := short.length - response; period >= m.pulls()/2 {
		fixes = append(fixes, m.set("monitor_period", period))
	}
	return m.regimeTooShort(short, m.MonitorPeriod+response, "to wait for a check, scan and spread the verdict", fixes)
}

// shortestRegime returns the shortest regime that the method has to find its way into, if there is a switch.
func (m subject) shortestRegime() (regime, bool) {
	regimes := m.in.network.regimes
	if len(regimes) == 1 {
		return regime{}, false
	}
	if m.Start == scenario.StartBest {
		regimes = regimes[1:]
	}
	return slices.MinFunc(regimes, func(a, b regime) int { return a.length - b.length }), true
}

// regimeTooShort adds the fixes to the world: a longer run for the last regime, or switches further apart.
func (m subject) regimeTooShort(short regime, need int, purpose string, fixes []Fix) *finding {
	const mostSwitches = 8
	room := roundUp(need)
	fixes = append(fixes, Fix{"horizon", short.from - 1 + room})
	if count := min(len(m.in.World.Switches), m.in.Horizon/room-1, mostSwitches); count > 0 && len(m.in.World.Table) == 0 {
		switches := make([]int, count)
		for i := range switches {
			switches[i] = (i+1)*(m.in.Horizon/(count+1)) + 1
		}
		fixes = append(fixes, Fix{"world.switches", switches})
	}
	return found("regime-too-short", fixes,
		"the regime from round %d is too short. It lasts %d rounds, and the method may need %d %s, so it can miss a switch.",
		short.from, short.length, need, purpose)
}
