package mesh

import "github.com/hajimehoshi/ebiten/v2"

// Vertex is Ebitengine's own type in the browser, so that a mesh is drawn without conversion.
type Vertex = ebiten.Vertex
