package scene

import (
	"iter"
	"math"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// mostPackets bounds the packets of one card in one frame. Beyond it, an even sample is drawn.
const mostPackets = 2000

// packets yields a method's packets on the links that are drawn.
func (s *Scene) packets(method int) iter.Seq[*view.Packet] {
	return func(yield func(*view.Packet) bool) {
		all := s.frame.Methods[method].Packets
		sampled := len(s.graph.links) < len(s.run.Network.Edges)
		stride := len(all)/mostPackets + 1
		if sampled {
			stride = len(all)/(4*mostPackets) + 1
		}
		for i := 0; i < len(all); i += stride {
			if sampled {
				if _, drawn := s.graph.linkOf[ends(all[i].From, all[i].To)]; !drawn {
					continue
				}
			}
			if !yield(&all[i]) {
				return
			}
		}
	}
}

// packetAt returns where a packet is, and which way it is going. It keeps to its right, so that
// those that cross on one link pass each other. While paused it rests short of its goal.
func (s *Scene) packetAt(c *card, packet *view.Packet) (at, along paint.Point) {
	from, to := s.at(c, packet.From), s.at(c, packet.To)
	progress := 0.64
	if s.clock.Speed > 0 && !s.options.ReducedMotion {
		t := min(max(s.clock.Fraction, 0), 1)
		progress = t * t * (3 - 2*t)
	}
	rim := min(s.graph.outer()/max(from.Distance(to), 1), 0.35)
	along = direction(from, to)
	side := min(s.graph.radius*0.2, 3)
	return from.Toward(to, rim+progress*(1-2*rim)).Add(-along.Y*side, along.X*side), along
}

// packetRadius grows with the number of sources carried, so that area tracks the load.
func (s *Scene) packetRadius(packet *view.Packet) float64 {
	full := min(max(s.graph.radius*0.36, 1.1), 5.5)
	if packet.Switch {
		return min(max(s.graph.radius*0.55, 2), 8)
	}
	load := math.Sqrt(min(float64(packet.Sources)/float64(s.agents()), 1))
	return math.Round(full*(0.55+0.45*load)*4) / 4
}

// drawPackets draws records as dots in the method's colour, each with a tail to show its way, and
// then switch records as diamonds in the colour of the arm that they name.
func (s *Scene) drawPackets(c *card) {
	pen := &s.pen
	color := pen.Method(c.method).Color
	if s.followed(c.method) != nil {
		color = color.Fade(0.2)
	}
	tails := len(s.frame.Methods[c.method].Packets) <= 300
	if !tails {
		color = color.Fade(0.7)
	}
	for packet := range s.packets(c.method) {
		if packet.Switch {
			continue
		}
		at, along := s.packetAt(c, packet)
		radius := s.packetRadius(packet)
		if tails {
			tail := paint.Stroke{Color: color.Fade(0.35), Width: radius}
			pen.Segment(at.Add(-along.X*radius*3, -along.Y*radius*3), at, tail)
		}
		pen.Dot(paint.Circle, at, radius, color)
	}
	for packet := range s.packets(c.method) {
		if packet.Switch {
			at, _ := s.packetAt(c, packet)
			pen.Adoption(c.method, packet.Arm, at, s.packetRadius(packet))
		}
	}
}
