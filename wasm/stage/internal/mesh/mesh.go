// Package mesh turns a picture into one batch of triangles over one atlas of sprites. Sprites are
// made on demand at the exact size in device pixels, so edges are smooth with no anti-aliasing pass.
package mesh

import (
	"math"

	"drfclab/sim/chart/paint"
)

// Mesh is a paint.Painter that collects triangles, in device pixels and straight alpha.
type Mesh struct {
	Vertices []Vertex
	Indices  []uint32

	// ratio is the number of device pixels in a unit of the picture.
	ratio   float64
	atlas   atlas
	letters Lettering
	words   map[wordKey]*word
	// piece is the part of a line being drawn.
	piece []paint.Point
}

// New returns an empty mesh whose sprites go to a texture of AtlasSize by AtlasSize pixels.
func New(texture Texture, letters Lettering) *Mesh {
	return &Mesh{
		ratio:   1,
		atlas:   atlas{texture: texture, sprites: map[spriteKey]sprite{}},
		letters: letters,
		words:   map[wordKey]*word{},
	}
}

// Build replaces the triangles with those that draw paints, at ratio device pixels to the unit. When
// the caches fill up they are emptied, and draw is called once more.
func (m *Mesh) Build(ratio float64, draw func()) {
	m.ratio = ratio
	for attempt := range 2 {
		m.Vertices, m.Indices = m.Vertices[:0], m.Indices[:0]
		draw()
		if attempt > 0 || !m.atlas.full && len(m.words) <= mostWords {
			return
		}
		m.atlas.reset()
		clear(m.words)
	}
}

// Rect implements paint.Painter. Its edges move to the nearest pixel, which keeps them crisp.
func (m *Mesh) Rect(r paint.Rect, c paint.Color) {
	if r.W <= 0 || r.H <= 0 {
		return
	}
	left, top := snap(r.X*m.ratio), snap(r.Y*m.ratio)
	m.block(left, top, max(snap(r.Right()*m.ratio), left+1), max(snap(r.Bottom()*m.ratio), top+1), c)
}

// Area implements paint.Painter.
func (m *Mesh) Area(upper, lower []paint.Point, c paint.Color) {
	solid, color := m.atlas.solid(), tintOf(c)
	for i := range upper {
		m.vertex(upper[i].X*m.ratio, upper[i].Y*m.ratio, solid.X, solid.Y, color)
		m.vertex(lower[i].X*m.ratio, lower[i].Y*m.ratio, solid.X, solid.Y, color)
		if i > 0 {
			m.joinLastFour()
		}
	}
}

// Dot implements paint.Painter.
func (m *Mesh) Dot(shape paint.Shape, at paint.Point, radius float64, c paint.Color) {
	m.stamp(m.atlas.sprite(spriteKey{form: form(shape), radius: quarters(radius * m.ratio)}), at, c)
}

// Ring implements paint.Painter.
func (m *Mesh) Ring(at paint.Point, radius, width float64, c paint.Color) {
	key := spriteKey{form: ringForm, radius: quarters(radius * m.ratio), width: quarters(width * m.ratio)}
	m.stamp(m.atlas.sprite(key), at, c)
}

// stamp centres a sprite on a point. Half a pixel is left off all round, so that the linear filter
// never reads a neighbour in the atlas.
func (m *Mesh) stamp(s sprite, at paint.Point, c paint.Color) {
	from := paint.Rect(s).Inset(0.5, 0.5, 0.5, 0.5)
	m.copy(from, at.X*m.ratio-from.W/2, at.Y*m.ratio-from.H/2, c)
}

// copy draws a part of the atlas at its own size, with its top left corner at (x, y).
func (m *Mesh) copy(from paint.Rect, x, y float64, c paint.Color) {
	color := tintOf(c)
	m.vertex(x, y, from.X, from.Y, color)
	m.vertex(x, y+from.H, from.X, from.Bottom(), color)
	m.vertex(x+from.W, y, from.Right(), from.Y, color)
	m.vertex(x+from.W, y+from.H, from.Right(), from.Bottom(), color)
	m.joinLastFour()
}

// block fills a box given in device pixels.
func (m *Mesh) block(left, top, right, bottom float64, c paint.Color) {
	solid, color := m.atlas.solid(), tintOf(c)
	m.vertex(left, top, solid.X, solid.Y, color)
	m.vertex(left, bottom, solid.X, solid.Y, color)
	m.vertex(right, top, solid.X, solid.Y, color)
	m.vertex(right, bottom, solid.X, solid.Y, color)
	m.joinLastFour()
}

type tint struct{ r, g, b, a float32 }

func tintOf(c paint.Color) tint {
	const unit = 1.0 / 255
	return tint{float32(c.R) * unit, float32(c.G) * unit, float32(c.B) * unit, float32(c.A) * unit}
}

func (m *Mesh) vertex(x, y, u, v float64, c tint) {
	m.Vertices = append(m.Vertices, Vertex{
		DstX: float32(x), DstY: float32(y), SrcX: float32(u), SrcY: float32(v),
		ColorR: c.r, ColorG: c.g, ColorB: c.b, ColorA: c.a,
	})
}

// joinLastFour makes two triangles of the last two pairs of vertices.
func (m *Mesh) joinLastFour() {
	i := uint32(len(m.Vertices) - 4)
	m.Indices = append(m.Indices, i, i+1, i+2, i+1, i+3, i+2)
}

func snap(v float64) float64 { return math.Floor(v + 0.5) }
