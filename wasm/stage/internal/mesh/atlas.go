package mesh

import (
	"image"
	"slices"

	"drfclab/sim/chart/paint"
)

// AtlasSize is the side of the texture that holds every sprite, in pixels.
const AtlasSize = 2048

// Texture is where the atlas lives.
type Texture interface {
	// Write replaces a region with premultiplied RGBA pixels, which it must not keep.
	Write(region image.Rectangle, pixels []byte)
}

// sprite is a region of the atlas that holds a white shape.
type sprite paint.Rect

// atlas packs sprites in rows, from the top. It frees nothing until it is reset.
type atlas struct {
	texture Texture
	sprites map[spriteKey]sprite
	// The next sprite goes at next, in a row that so far reaches down to bottom.
	next   image.Point
	bottom int
	full   bool
	// recent spares the map for runs of one sprite, such as the edges of a network.
	recentKey spriteKey
	recent    sprite
	white     paint.Point
	pixels    []byte
}

func (a *atlas) reset() {
	clear(a.sprites)
	*a = atlas{texture: a.texture, sprites: a.sprites, pixels: a.pixels}
}

// solid returns a point of the atlas that is opaque all round.
func (a *atlas) solid() paint.Point {
	if a.white.X == 0 {
		a.white = paint.Rect(a.sprite(spriteKey{form: lineForm, width: quarters(6)})).Center()
	}
	return a.white
}

func (a *atlas) sprite(key spriteKey) sprite {
	if key == a.recentKey && a.recent.W > 0 {
		return a.recent
	}
	s, ok := a.sprites[key]
	if !ok {
		width, height := key.size()
		s = a.add(width, height, key.render)
		a.sprites[key] = s
	}
	a.recentKey, a.recent = key, s
	return s
}

// add makes a sprite from the alpha channel that render writes into RGBA pixels. When there is no
// room, it returns an empty sprite.
func (a *atlas) add(width, height int, render func(pixels []byte)) sprite {
	if a.next.X+width > AtlasSize {
		a.next = image.Pt(0, a.bottom)
	}
	if width > AtlasSize || a.next.Y+height > AtlasSize {
		a.full = a.full || width <= AtlasSize
		return sprite{}
	}
	region := image.Rectangle{Min: a.next, Max: a.next.Add(image.Pt(width, height))}
	a.next.X += width
	a.bottom = max(a.bottom, region.Max.Y)

	a.pixels = slices.Grow(a.pixels[:0], 4*width*height)[:4*width*height]
	render(a.pixels)
	for i := 0; i < len(a.pixels); i += 4 {
		alpha := a.pixels[i+3]
		a.pixels[i], a.pixels[i+1], a.pixels[i+2] = alpha, alpha, alpha
	}
	a.texture.Write(region, a.pixels)
	return sprite{X: float64(region.Min.X), Y: float64(region.Min.Y), W: float64(width), H: float64(height)}
}
