package mesh

import (
	"math"

	"drfclab/sim/chart/paint"
)

// Line implements paint.Painter.
func (m *Mesh) Line(points []paint.Point, s paint.Stroke) {
	switch {
	case len(points) < 2:
	case len(s.Dash) > 0:
		m.dashed(points, s)
	default:
		m.solidLine(points, s)
	}
}

// dashed walks along the line, and draws each dash as a solid line of its own.
func (m *Mesh) dashed(points []paint.Point, s paint.Stroke) {
	width := max(s.Width, 0.5)
	phase, left := 0, s.Dash[0]*width
	m.piece = append(m.piece[:0], points[0])
	for i, to := range points[1:] {
		from := points[i]
		for length := from.Distance(to); length > left; length = from.Distance(to) {
			from = from.Toward(to, left/length)
			if phase%2 == 0 {
				m.piece = append(m.piece, from)
				m.solidLine(m.piece, s)
			}
			m.piece = append(m.piece[:0], from)
			phase++
			left = s.Dash[phase%len(s.Dash)] * width
		}
		left -= from.Distance(to)
		m.piece = append(m.piece, to)
	}
	if phase%2 == 0 {
		m.solidLine(m.piece, s)
	}
}

func (m *Mesh) solidLine(points []paint.Point, s paint.Stroke) {
	from, to := points[0], points[len(points)-1]
	if len(points) > 2 || from.X != to.X && from.Y != to.Y {
		m.strip(points, s)
		return
	}
	// A level or upright rule covers whole pixels, or it would look grey and twice as wide.
	width := max(snap(s.Width*m.ratio), 1)
	left, top := min(from.X, to.X)*m.ratio, min(from.Y, to.Y)*m.ratio
	right, bottom := max(from.X, to.X)*m.ratio, max(from.Y, to.Y)*m.ratio
	if from.Y == to.Y {
		top = snap(top - width/2)
		m.block(left, top, right, top+width, s.Color)
	} else {
		left = snap(left - width/2)
		m.block(left, top, left+width, bottom, s.Color)
	}
}

// strip draws a ribbon along the points, textured across with the profile of a smooth-edged line.
// Corners are mitred, except the sharpest, where the ribbon is cut and begun again.
func (m *Mesh) strip(points []paint.Point, s paint.Stroke) {
	profile := paint.Rect(m.atlas.sprite(spriteKey{form: lineForm, width: quarters(s.Width * m.ratio)}))
	ribbon := ribbon{mesh: m, profile: profile.Inset(0.5, 0.5, 0.5, 0.5), color: tintOf(s.Color)}
	from := points[0]
	var previous paint.Point
	for _, to := range points[1:] {
		length := from.Distance(to)
		if length < 1e-6 {
			continue
		}
		normal := paint.Point{X: (from.Y - to.Y) / length, Y: (to.X - from.X) / length}
		cosine := normal.X*previous.X + normal.Y*previous.Y
		switch {
		case !ribbon.open:
			ribbon.cross(from, normal)
		case cosine > -0.3:
			ribbon.cross(from, paint.Point{X: (normal.X + previous.X) / (1 + cosine), Y: (normal.Y + previous.Y) / (1 + cosine)})
		default:
			ribbon.cross(from, previous)
			ribbon.open = false
			ribbon.cross(from, normal)
		}
		from, previous = to, normal
	}
	if ribbon.open {
		ribbon.cross(from, previous)
	}
}

type ribbon struct {
	mesh    *Mesh
	profile paint.Rect
	color   tint
	open    bool
}

// cross adds a pair of vertices on either side of a point, and joins them to the pair before.
func (r *ribbon) cross(at, normal paint.Point) {
	m, half, u := r.mesh, r.profile.H/2, math.Floor(r.profile.Center().X)
	x, y := at.X*m.ratio, at.Y*m.ratio
	m.vertex(x-normal.X*half, y-normal.Y*half, u, r.profile.Y, r.color)
	m.vertex(x+normal.X*half, y+normal.Y*half, u, r.profile.Bottom(), r.color)
	if r.open {
		m.joinLastFour()
	}
	r.open = true
}
