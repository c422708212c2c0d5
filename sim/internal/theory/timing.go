package theory

import (
	"slices"

	"drfclab/sim/internal/confidence"
	"drfclab/sim/internal/method"
	"drfclab/sim/scenario"
)

// subject is one method in its scenario. It has its own copy of the settings, to try others on.
type subject struct {
	scenario.Method
	in    *facts
	index int
}

func (f *facts) subject(index int) subject {
	return subject{Method: f.Methods[index], in: f, index: index}
}

func (m subject) isOneOf(kinds ...string) bool { return slices.Contains(kinds, m.Kind) }

// scans is true of the methods that run Algorithm 1's scan, and slides of those that read DRFC-Seq's
// confidence sequence.
func (m subject) scans() bool  { return m.Takes("gossip") }
func (m subject) slides() bool { return m.Takes("alpha") }

// scheduled is true of the scanning methods that check every M rounds.
func (m subject) scheduled() bool { return m.scans() && !m.isOneOf("local-reset", "cusum-reset") }

// floods is true of the methods that need the network.
func (m subject) floods() bool {
	return m.Kind != "oracle" && (m.Takes("block_size") || m.isOneOf("genie", "sw-ucb-dec"))
}

// flood is the D_G that the method waits for.
func (m subject) flood() int {
	if m.Kind == "oracle" {
		return 0
	}
	return m.in.floodRounds
}

// pulls is the length of a block over all the arms that one may cover.
func (m subject) pulls() int {
	if m.Subsample > 0 {
		return m.Subsample * m.BlockSize
	}
	return m.in.Arms * m.BlockSize
}

// scanRounds is the time that a scan takes to score some blocks, if it eliminates no arm.
func (m subject) scanRounds(blocks int) int {
	if m.Gossip == "background" {
		return blocks*m.pulls() + m.flood()
	}
	return blocks * (m.pulls() + m.flood())
}

// setup is what the method's agents are told, from which they work out their radii and budgets.
func (m subject) setup() *method.Setup {
	return &method.Setup{
		Method: m.Method, Agents: m.in.Agents, Arms: m.in.Arms, Horizon: m.in.Horizon, Clusters: 1, FloodRounds: m.flood(),
	}
}

// budget is H_scan. For Gap-Adaptive DRFC it is the one that the scenario's margin calls for.
func (m subject) budget() int {
	if m.Kind == "drfc-adaptive" {
		return m.setup().CalibratedBudget(min(m.InitialGap, max(m.GapFloor, m.in.network.margin())))
	}
	return m.setup().Budget()
}

// sources is the number of records that a block yields, on average.
func (m subject) sources() float64 {
	sum := 0.0
	for _, chance := range m.in.chances() {
		sum += chance
	}
	return sum
}

// margin is the least lead that the method has to see. The naive estimator shrinks it.
func (m subject) margin() float64 {
	if m.Estimator == "naive" {
		return m.in.network.margin() * m.sources() / float64(m.in.Agents)
	}
	return m.in.network.margin()
}

// roundsToCertify is the time that a scan takes to bring its radius down to the given one.
func (m subject) roundsToCertify(radius float64) int {
	ratio := m.setup().ScanConstant() / radius
	samples := ratio * ratio / m.sources()
	return m.scanRounds(ceiling(samples * float64(m.in.Arms) / float64(m.pulls())))
}

// cycle is the time from one block of a probe stream to the next.
func (m subject) cycle() int { return m.setup().StreamPeriod() }

// blocksKept is the window on which a sliding method's guarantee rests: W, or the ladder's top.
func (m subject) blocksKept() int { return max(m.Window, m.MaxWindow) }

// span is that window in rounds.
func (m subject) span() int { return m.blocksKept() * m.cycle() }

// threshold is 2r, the windowed lead above which a sliding method switches, late in the run.
func (m subject) threshold() float64 {
	n, alpha := m.blocksKept()*m.BlockSize, m.Alpha
	if m.MaxWindow > 0 {
		alpha /= float64(len(m.setup().Ladder()))
	}
	log := confidence.WindowLog(n, m.in.Arms, m.in.Horizon, alpha)
	if m.Radius == "theorem" {
		log = confidence.AnytimeLog(n, m.in.Arms, max(1, m.in.Horizon/m.cycle()-m.blocksKept()), alpha)
	}
	return 2 * confidence.WindowRadius(log, m.sources()*float64(n))
}
