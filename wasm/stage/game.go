//go:build js

package main

import (
	"image"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
	"drfclab/wasm/internal/wire"
	"drfclab/wasm/stage/internal/mesh"
	"drfclab/wasm/stage/internal/scene"
)

// game is the ebiten.Game. The whole picture is one batch of triangles.
type game struct {
	host     js.Value
	attached bool
	// painted tells the page that the canvas holds a picture.
	painted js.Value

	scene      *scene.Scene
	mesh       *mesh.Mesh
	atlas      *ebiten.Image
	pixelRatio float64
	// pixels is the size of the canvas.
	pixels paint.Point
	// compose is the method value of paint, made once.
	compose func()

	// frame's strings point into frameBytes.
	frame      view.Frame
	frameBytes []byte
	// failure is a message from the page that could not be read. It ends the game.
	failure error
	meter   meter
}

func newGame(host js.Value) *game {
	g := &game{host: host, painted: host.Get("painted"), pixelRatio: 1}
	g.atlas = ebiten.NewImageWithOptions(image.Rect(0, 0, mesh.AtlasSize, mesh.AtlasSize), &ebiten.NewImageOptions{Unmanaged: true})
	g.mesh = mesh.New(texture{g.atlas}, lettering{host.Get("lettering")})
	g.scene = scene.New(g.mesh)
	g.compose = g.paint
	return g
}

// Update hands the page its controls, once Ebitengine has shown that it can run here.
func (g *game) Update() error {
	if !g.attached {
		g.attached = true
		g.host.Call("attach", g.program())
	}
	return g.failure
}

var smooth = &ebiten.DrawTrianglesOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true}

// Draw paints the scene. The page lets it run only when something has changed.
func (g *game) Draw(screen *ebiten.Image) {
	g.meter.start()
	g.mesh.Build(g.pixelRatio*g.scene.Zoom(), g.compose)
	screen.DrawTriangles32(g.mesh.Vertices, g.mesh.Indices, g.atlas, smooth)
	g.meter.stop()
	g.meter.frames++
	if g.scene.Ready() {
		g.painted.Invoke()
	}
}

// DrawFinalScreen copies the picture pixel for pixel, which is cheaper than Ebitengine's scaling filter.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, _ ebiten.GeoM) {
	screen.DrawImage(offscreen, verbatim)
}

var verbatim = &ebiten.DrawImageOptions{Blend: ebiten.BlendCopy}

func (g *game) paint() {
	zoom := g.pixelRatio * g.scene.Zoom()
	g.mesh.Rect(paint.Rect{W: g.pixels.X/zoom + 1, H: g.pixels.Y/zoom + 1}, g.scene.Paper())
	g.scene.Draw()
}

// Layout keeps the size that the page reports, which is already in device pixels.
func (g *game) Layout(width, height int) (int, int) {
	g.pixels = paint.Point{X: float64(width), Y: float64(height)}
	return width, height
}

func (g *game) readFrame() {
	g.meter.start()
	defer g.meter.stop()
	if g.failure = wire.DecodeFrame(g.frameBytes, &g.frame); g.failure == nil {
		g.scene.SetFrame(&g.frame)
	}
}

// texture puts the mesh's sprites on the graphics card.
type texture struct{ image *ebiten.Image }

func (t texture) Write(region image.Rectangle, pixels []byte) {
	t.image.SubImage(region).(*ebiten.Image).WritePixels(pixels)
}

// lettering has the browser measure and draw text. Its other side is site/src/stage/lettering.ts.
type lettering struct{ browser js.Value }

func (l lettering) Measure(text string, font paint.Font) float64 {
	return l.browser.Call("measure", text, font.Size, font.Bold).Float()
}

func (l lettering) Rasterize(pixels []byte, box, origin image.Point, text string, font paint.Font) {
	place := map[string]any{"width": box.X, "height": box.Y, "x": origin.X, "baseline": origin.Y}
	js.CopyBytesToGo(pixels, l.browser.Call("rasterize", text, font.Size, font.Bold, place))
}
