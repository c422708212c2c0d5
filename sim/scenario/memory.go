package scenario

// memory estimates the bytes that a run holds, with all its methods open at once as in the page.
func (z *size) memory() float64 {
	bytes := 24*z.links + 12*z.means
	for i := range z.scenario.Methods {
		m := &z.scenario.Methods[i]
		bytes += 16*z.links + z.agents*(600+150*z.arms) + z.blockBytes(m) + z.windowBytes(m)
	}
	return bytes
}

// blockBytes holds the floods that are under way at once.
func (z *size) blockBytes(m *Method) float64 {
	if !m.Takes("block_size") {
		return 3 * z.floodBytes()
	}
	floods := 3.0
	if z.overlaps(m) {
		floods += min(z.blocks(m), z.floodRounds/z.shortestBlock(m))
	}
	each := z.floodBytes()*z.floodsPerBlock(m) + 64*z.agents
	if !m.Dedup {
		each *= 3
	}
	return floods * each
}

// windowBytes holds what agents remember.
func (z *size) windowBytes(m *Method) float64 {
	window := float64(max(m.Window, m.MaxWindow))
	if !m.Takes("probe_gap") {
		if m.Kind == "glr-klucb" {
			window = z.rounds
		}
		return 8 * z.agents * min(window, z.rounds)
	}
	sample := 8 * (z.arms + 4)
	if window == 0 { // A detector may remember every block since its last alarm.
		return 2 * z.blocks(m) * z.agents * (32 + sample)
	}
	if z.scoresApart(m) {
		sample *= z.agents
	}
	return 40*z.agents*z.arms*z.windows(m) + min(window, z.blocks(m))*(32*z.agents+sample)
}

// floodBytes holds one block's records, and who has which.
func (z *size) floodBytes() float64 {
	return z.agents * (z.agents/4 + 8*(z.arms+5))
}
