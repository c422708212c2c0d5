package mesh

import (
	"image"
	"math"
	"strings"

	"drfclab/sim/chart/paint"
)

// Lettering measures and draws text, with the font's size in device pixels.
type Lettering interface {
	Measure(text string, font paint.Font) float64
	// Rasterize fills the RGBA pixels of a box with the text, whose baseline starts at origin.
	Rasterize(pixels []byte, box, origin image.Point, text string, font paint.Font)
}

// mostWords bounds the cache of words. It is emptied when it grows beyond this.
const mostWords = 4096

// word is a piece of text that is measured and drawn whole. Each digit is a word of its own, so
// numbers that change in every frame add nothing to the cache.
type word struct {
	key     wordKey
	advance float64
	// sprite is made when the word is first drawn, since many words are only measured.
	sprite sprite
	drawn  bool
}

type wordKey struct {
	text string
	// style is twice the size in quarters of a device pixel, plus one for bold.
	style int
}

func (k wordKey) font() paint.Font {
	return paint.Font{Size: float64(k.style/2) / 4, Bold: k.style%2 == 1}
}

// CachedWords returns the number of pieces of text in the cache.
func (m *Mesh) CachedWords() int { return len(m.words) }

// TextWidth implements paint.Painter.
func (m *Mesh) TextWidth(s string, f paint.Font) float64 {
	width := 0.0
	for s != "" {
		var w *word
		w, s = m.nextWord(s, f)
		width += w.advance
	}
	return width / m.ratio
}

// Text implements paint.Painter. Each word starts on a whole pixel, as it was rasterised.
func (m *Mesh) Text(s string, at paint.Point, align paint.Align, f paint.Font, c paint.Color) {
	if align != paint.Left {
		at.X -= float64(align) * m.TextWidth(s, f)
	}
	x, baseline := snap(at.X*m.ratio), snap((at.Y+0.355*f.Size)*m.ratio)
	for s != "" {
		var w *word
		w, s = m.nextWord(s, f)
		box, origin := w.box()
		if !w.drawn {
			w.drawn = true
			w.sprite = m.atlas.add(box.X, box.Y, func(pixels []byte) {
				m.letters.Rasterize(pixels, box, origin, w.key.text, w.key.font())
			})
		}
		m.copy(paint.Rect(w.sprite), x-float64(origin.X), baseline-float64(origin.Y), c)
		x += w.advance
	}
}

// box returns the size of the word's sprite and the start of its baseline, with room for accents,
// descenders and overhangs.
func (w *word) box() (size, origin image.Point) {
	em := w.key.font().Size
	origin = image.Pt(int(0.15*em)+1, int(1.1*em)+1)
	return image.Pt(int(w.advance)+2*origin.X, origin.Y+int(0.4*em)+1), origin
}

// nextWord splits off the first word of s.
func (m *Mesh) nextWord(s string, f paint.Font) (w *word, rest string) {
	end := wordLength(s)
	key := wordKey{text: s[:end], style: 2 * int(quarters(f.Size*m.ratio))}
	if f.Bold {
		key.style++
	}
	w, ok := m.words[key]
	if !ok {
		// The caller's string may live in a buffer that is about to be reused.
		key.text = strings.Clone(key.text)
		w = &word{key: key, advance: math.Round(m.letters.Measure(key.text, key.font()))}
		m.words[key] = w
	}
	return w, s[end:]
}

// wordLength returns the length of the first word: a digit, or all up to a digit or through a space.
// From a letter that is written right to left, the rest stays whole for the browser to order.
func wordLength(s string) int {
	for i, r := range s {
		switch {
		case r >= '0' && r <= '9':
			return max(i, 1)
		case r == ' ':
			return i + 1
		case r >= 0x0590 && r <= 0x08ff:
			return len(s)
		}
	}
	return len(s)
}
