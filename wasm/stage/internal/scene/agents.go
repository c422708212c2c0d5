package scene

import (
	"math"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// Nodes smaller than these have no ring, and no mark of their own favourite.
const (
	leastRinged = 3
	leastBadged = 3.5
)

func explores(phase view.Phase) bool { return phase == view.PhaseProbe || phase == view.PhaseScan }

// drawHalos lights the agents that are exploring, and so paying regret, in the method's colour. A
// scan is stronger than a probe.
func (s *Scene) drawHalos(c *card) {
	for agent, state := range s.frame.Methods[c.method].Agents {
		if explores(state.Phase) && !s.frame.Offline[agent] {
			s.drawHalo(s.at(c, agent), s.graph.halo(), c.method, state.Phase)
		}
	}
}

func (s *Scene) drawHalo(at paint.Point, radius float64, method int, phase view.Phase) {
	strength := 0.85
	if phase == view.PhaseProbe {
		strength = 0.5
	}
	s.pen.Dot(paint.Circle, at, radius, s.pen.Paper.Mix(s.pen.Method(method).Color, strength))
}

// drawAgents draws one layer of all the agents at a time, which keeps crowded nodes from hiding each
// other's fills.
func (s *Scene) drawAgents(c *card) {
	pen, g, method := &s.pen, &s.graph, &s.frame.Methods[c.method]
	if g.radius >= leastRinged {
		for agent := range method.Agents {
			s.drawRing(s.at(c, agent), &method.Agents[agent], &method.Flood, s.frame.Offline[agent])
		}
	}
	if distance, radius := g.badge(); g.radius >= leastBadged {
		for agent, arm := range s.frame.Favourites {
			pen.Token(paint.Square, arm, g.nodes[agent].beyond(distance).Add(c.network.X, c.network.Y), radius)
		}
	}
	for agent := range method.Agents {
		at := s.at(c, agent)
		if !s.frame.Offline[agent] {
			pen.Token(paint.Circle, method.Agents[agent].Candidate, at, g.radius)
			continue
		}
		pen.Dot(paint.Circle, at, g.radius, pen.Grid)
		pen.Cross(at, g.radius*0.45, pen.Muted)
	}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.name != "" && s.showsNames() {
			pen.Text(n.name, n.nameAt.Add(c.network.X, c.network.Y), paint.Middle, g.nameFont(), pen.Muted)
		}
	}
}

var lostDash = []float64{1, 1}

// drawRing shows the share of the sources that an agent has heard from: in ink while they flood, and
// afterwards pale, if any is missing. An agent that waits for a switch to spread is ringed in its new arm's colour, and
// one that lost a block has a broken ring.
func (s *Scene) drawRing(at paint.Point, agent *view.AgentFrame, flood *view.Flood, offline bool) {
	pen := &s.pen
	radius, width := s.graph.ring()
	if explores(agent.Phase) && !offline && !s.flooding(flood) {
		pen.Dot(paint.Circle, at, radius-width*0.3, pen.Paper)
		return
	}
	pen.Dot(paint.Circle, at, s.graph.outer(), pen.Paper)
	stroke := paint.Stroke{Color: pen.Ink, Width: width}
	share := float64(agent.Heard) / float64(max(flood.Sources, 1))
	switch {
	case offline || agent.Phase == view.PhaseIndex && flood.Posted == 0:
		return
	case agent.Phase == view.PhaseSync:
		stroke.Color, share = pen.Arm(agent.Candidate), 1
	case agent.Phase == view.PhaseLost:
		stroke.Color, stroke.Dash, share = pen.Alert, lostDash, 1
	case !s.flooding(flood) && (share >= 1 || flood.Posted == 0):
		return
	case !s.flooding(flood):
		stroke.Color = pen.Rule.Mix(pen.Paper, 0.5)
	}
	if share < 1 {
		pen.Ring(at, radius, width, pen.Grid)
	}
	s.drawArc(at, radius, share, stroke)
}

func (s *Scene) flooding(flood *view.Flood) bool {
	return flood.Posted > 0 && s.frame.Round <= flood.Deadline
}

// drawArc draws a share of a circle, clockwise from the top.
func (s *Scene) drawArc(centre paint.Point, radius, share float64, stroke paint.Stroke) {
	if share >= 1 && stroke.Dash == nil {
		s.pen.Ring(centre, radius, stroke.Width, stroke.Color)
		return
	}
	if share <= 0 {
		return
	}
	steps := int(share*(8+1.5*radius)) + 1
	sin, cos := math.Sincos(2 * math.Pi * share / float64(steps))
	x, y := 0.0, -radius
	s.path = s.path[:0]
	for range steps + 1 {
		s.path = append(s.path, centre.Add(x, y))
		x, y = x*cos-y*sin, x*sin+y*cos
	}
	s.pen.Line(s.path, stroke)
}
