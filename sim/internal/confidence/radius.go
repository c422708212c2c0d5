package confidence

import (
	"math"

	"drfclab/sim/internal/detmath"
)

// ScanRadius returns β = C / sqrt(count), the radius on the gap between two arms that have count
// rewards each (N·h·B in the paper).
func ScanRadius(constant, count float64) float64 { return constant / math.Sqrt(count) }

// TheoremConstant returns the C that makes ScanRadius the radius of the fresh-comparison lemma:
// sqrt(2·ln(K²T³/δ)), the worst-case value of the paper's confidence sweep.
func TheoremConstant(arms, horizon int, delta float64) float64 {
	k, t := float64(arms), float64(horizon)
	return math.Sqrt(2 * detmath.Log(k*k*t*t*t/delta))
}

// ScanBlocks returns B = ceil(16·C² / (N·h·Δ²)), the blocks after which β is at most Δ/4 (the
// scan-budget corollary).
func ScanBlocks(constant float64, agents, blockSize int, gap float64) int {
	const most = 1e9 // longer than any horizon, and safe to multiply by a block's length
	return int(min(most, math.Ceil(16*constant*constant/(float64(agents*blockSize)*gap*gap))))
}

// WindowLog returns the logarithmic term of DRFC-Seq's practical radius, for n pulls of each arm by
// each agent: ln ln(e·n) + ln(K(K-1)T/α).
func WindowLog(n, arms, horizon int, alpha float64) float64 {
	return iteratedLog(n) + detmath.Log(float64(arms*(arms-1))*float64(horizon)/alpha)
}

// AnytimeLog returns the horizon-free term of the uniform-window lemma, for a window that begins at
// block s: ln ln(e·n) + ln(C₀·K(K-1)·s²/α). C₀ = π²/6 makes the levels sum to α over all s.
func AnytimeLog(n, arms, s int, alpha float64) float64 {
	const c0 = math.Pi * math.Pi / 6
	return iteratedLog(n) + detmath.Log(c0*float64(arms*(arms-1))*float64(s)*float64(s)/alpha)
}

func iteratedLog(n int) float64 { return detmath.Log(1 + detmath.Log(float64(n))) }

// WindowRadius returns r = sqrt(2·log / count), the radius on one arm's windowed mean, where log is
// WindowLog or AnytimeLog and count is N·n.
func WindowRadius(log, count float64) float64 { return math.Sqrt(2 * log / count) }
