//go:build !js

package mesh

// Vertex mirrors ebiten.Vertex, which native tests cannot import without a display.
type Vertex struct {
	DstX, DstY, SrcX, SrcY         float32
	ColorR, ColorG, ColorB, ColorA float32
}
