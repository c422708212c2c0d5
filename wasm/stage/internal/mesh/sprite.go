package mesh

import (
	"math"

	"drfclab/sim/chart/paint"
)

// form is what a sprite shows: a paint.Shape, or one of the constants below.
type form uint32

const (
	ringForm form = 0x100 + iota
	// lineForm is a level band, stretched along lines to give them smooth sides.
	lineForm
)

// spriteKey names a sprite. Its lengths are in quarters of a device pixel.
type spriteKey struct {
	form          form
	radius, width uint16
}

func quarters(pixels float64) uint16 { return uint16(min(max(pixels*4+0.5, 1), 2000)) }

// size leaves room for a clear pixel all round.
func (k spriteKey) size() (width, height int) {
	reach := float64(k.radius)/4 + float64(k.width)/8
	if k.form != ringForm && k.form != form(paint.Circle) && k.form != lineForm {
		reach *= 1.3
	}
	side := int(math.Ceil(2*reach)) + 2
	if k.form == lineForm {
		return 4, side
	}
	return side, side
}

// render writes the share of each pixel that the shape covers, judged by its distance from the edge.
func (k spriteKey) render(pixels []byte) {
	width, height := k.size()
	for y := range height {
		for x := range width {
			at := paint.Point{X: float64(x) + 0.5 - float64(width)/2, Y: float64(y) + 0.5 - float64(height)/2}
			pixels[4*(y*width+x)+3] = byte(255*k.coverage(at) + 0.5)
		}
	}
}

func (k spriteKey) coverage(at paint.Point) float64 {
	radius, half := float64(k.radius)/4, float64(k.width)/8
	// band is the overlap of a pixel with a stripe whose middle is that far away.
	band := func(distance float64) float64 { return max(min(distance+0.5, half)-max(distance-0.5, -half), 0) }
	outside := at.Distance(paint.Point{}) - radius
	switch k.form {
	case lineForm:
		return band(at.Y)
	case ringForm:
		return band(outside)
	case form(paint.Circle):
	default:
		outside = math.Inf(-1)
		corners := paint.Shape(k.form).Corners()
		for i, from := range corners {
			to := corners[(i+1)%len(corners)]
			cross := (at.X-from.X*radius)*(to.Y-from.Y) - (at.Y-from.Y*radius)*(to.X-from.X)
			outside = max(outside, cross/from.Distance(to))
		}
	}
	return min(max(0.5-outside, 0), 1)
}
