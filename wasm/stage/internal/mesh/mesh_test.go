package mesh

import (
	"image"
	"image/draw"
	"math"
	"slices"
	"strconv"
	"testing"

	"drfclab/sim/chart/paint"
)

// card is a texture in memory, with a font whose every letter is a solid square.
type card struct {
	*image.RGBA
	rasterized []string
}

func (c *card) Write(region image.Rectangle, pixels []byte) {
	draw.Draw(c, region, &image.RGBA{Pix: pixels, Stride: 4 * region.Dx(), Rect: region}, region.Min, draw.Src)
}

func (c *card) Measure(text string, font paint.Font) float64 { return float64(len(text)) * font.Size }

func (c *card) Rasterize(pixels []byte, _, _ image.Point, text string, _ paint.Font) {
	c.rasterized = append(c.rasterized, text)
	for i := range pixels {
		pixels[i] = 0xff
	}
}

func newMesh() (*Mesh, *card) {
	c := &card{RGBA: image.NewRGBA(image.Rect(0, 0, AtlasSize, AtlasSize))}
	return New(c, c), c
}

// ink integrates the texture over every triangle: the area in device pixels that the mesh covers.
func ink(m *Mesh, c *card) float64 {
	const steps = 150
	total := 0.0
	for corners := range slices.Chunk(m.Indices, 3) {
		p, q, r := m.Vertices[corners[0]], m.Vertices[corners[1]], m.Vertices[corners[2]]
		area := math.Abs(float64((q.DstX-p.DstX)*(r.DstY-p.DstY)-(r.DstX-p.DstX)*(q.DstY-p.DstY))) / 2
		sum, count := 0.0, 0.0
		for i := range steps {
			for j := range steps - i {
				s, t := (float32(i)+1.0/3)/steps, (float32(j)+1.0/3)/steps
				x, y := p.SrcX+s*(q.SrcX-p.SrcX)+t*(r.SrcX-p.SrcX), p.SrcY+s*(q.SrcY-p.SrcY)+t*(r.SrcY-p.SrcY)
				sum += float64(c.RGBAAt(int(x), int(y)).A) / 255
				count++
			}
		}
		total += area * sum / count
	}
	return total
}

func TestShapesCoverTheirArea(t *testing.T) {
	m, c := newMesh()
	black, at := paint.RGB(0), paint.Point{X: 50.3, Y: 50.6}
	line := func(dash []float64, points ...paint.Point) func() {
		return func() { m.Line(points, paint.Stroke{Color: black, Width: 2, Dash: dash}) }
	}
	cases := map[string]struct {
		draw func()
		area float64
	}{
		"circle":  {func() { m.Dot(paint.Circle, at, 10, black) }, math.Pi * 100},
		"diamond": {func() { m.Dot(paint.Diamond, at, 8, black) }, 200},
		"ring":    {func() { m.Ring(at, 10, 3, black) }, 2 * math.Pi * 30},
		"rect":    {func() { m.Rect(paint.Rect{X: 2, Y: 4, W: 30, H: 20}, black) }, 600},
		"area":    {func() { m.Area([]paint.Point{{}, {X: 10}}, []paint.Point{{Y: 4}, {X: 10, Y: 8}}, black) }, 60},
		"rule":    {line(nil, at, at.Add(40, 0)), 80},
		"corner":  {line(nil, at, at.Add(30, 40), at.Add(30, 40), at.Add(70, 10)), 200},
		"hairpin": {line(nil, at, at.Add(30, 40), at), 200},
		"dashes":  {line([]float64{3, 2}, at, at.Add(15, 20), at.Add(75, 65)), 120},
	}
	for name, shape := range cases {
		for _, ratio := range []float64{1, 1.5, 3} {
			m.Build(ratio, shape.draw)
			if got := ink(m, c) / (ratio * ratio); math.Abs(got/shape.area-1) > 0.02 {
				t.Errorf("%s at ratio %v covers %.1f, want %.1f", name, ratio, got, shape.area)
			}
		}
	}
}

func TestChangingNumbersDoNotGrowTheCache(t *testing.T) {
	m, c := newMesh()
	for round := range 5000 {
		m.Build(1, func() {
			m.Text("round "+strconv.Itoa(round), paint.Point{}, paint.Left, paint.Font{Size: 12}, paint.RGB(0))
		})
	}
	if len(c.rasterized) != 11 || m.CachedWords() != 11 {
		t.Errorf("rasterised %q, want one word and ten digits", c.rasterized)
	}
}

func TestFullCachesStartAgainWithNothingMissing(t *testing.T) {
	m, _ := newMesh()
	for _, size := range []float64{4, 60} {
		for i := range 2 * mostWords / int(size/4) {
			word := string([]rune{rune('a' + i%26), rune('a' + i/26%26), rune('a' + i/676)})
			m.Build(1, func() { m.Text(word, paint.Point{}, paint.Left, paint.Font{Size: size}, paint.RGB(0)) })
			if width := m.Vertices[2].DstX - m.Vertices[0].DstX; len(m.Vertices) != 4 || width < float32(3*size) || m.CachedWords() > mostWords {
				t.Fatalf("word %d at size %v is %v wide, with %d words cached", i, size, width, m.CachedWords())
			}
		}
	}
}

func TestRightToLeftTextStaysWhole(t *testing.T) {
	m, c := newMesh()
	m.Build(1, func() {
		m.Text("at שלום 12 עולם", paint.Point{}, paint.Left, paint.Font{Size: 12}, paint.RGB(0))
	})
	if want := []string{"at ", "שלום 12 עולם"}; !slices.Equal(c.rasterized, want) {
		t.Errorf("rasterised %q, want %q", c.rasterized, want)
	}
}
