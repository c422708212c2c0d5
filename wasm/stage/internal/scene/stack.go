package scene

import (
	"slices"

	"drfclab/sim/chart/paint"
)

// row is one band of the stacked layout: cards, a tile, or else the key.
type row struct {
	height  float64
	methods []int
	panel   Panel
}

// stackedRows lists a phone's bands. The networks and the regret come first, since together they
// tell the story without scrolling.
func (s *Scene) stackedRows(width float64) []row {
	var rows []row
	methods := s.shownMethods()
	if sideBySide := s.agents() <= 16 && !s.graph.named; sideBySide && len(methods) == 2 {
		rows = append(rows, row{height: s.cardHeight(methods, width/2), methods: methods})
	} else {
		for i := range methods {
			rows = append(rows, row{height: s.cardHeight(methods, width), methods: methods[i : i+1]})
		}
	}
	panels := s.shownTiles()
	if i := slices.Index(panels, Regret); i >= 0 {
		rows = append(rows, row{height: max(200, 90+11*float64(min(len(s.run.Tracks), 24))), panel: Regret})
		panels = panels[:i]
	}
	for _, panel := range panels {
		rows = append(rows, row{height: 190, panel: panel})
	}
	return slices.Insert(rows, min(len(rows), 2), row{height: s.keyHeight(width)})
}

func stackedHeight(rows []row) float64 {
	height := 0.0
	for _, r := range rows {
		height += r.height
	}
	return height
}

// arrangeStacked stretches every row but the key, if the picture is not of its preferred height.
func (s *Scene) arrangeStacked(l *layout) {
	rows, key := s.stackedRows(l.bounds.W), s.keyHeight(l.bounds.W)
	stretch := max(l.bounds.H-key, 0) / max(stackedHeight(rows)-key, 1)
	box := paint.Rect{W: l.bounds.W}
	for _, r := range rows {
		box.Y, box.H = box.Bottom(), r.height*stretch
		switch {
		case len(r.methods) == 2:
			s.addCards(l, r.methods, box)
		case len(r.methods) == 1:
			l.cards = append(l.cards, s.newCard(len(l.cards), r.methods[0], s.shownMethods(), inside(box)))
		case r.panel != 0:
			l.tiles = append(l.tiles, tile{r.panel, inside(box)})
		default:
			box.H = key
			l.key = box
		}
		l.ruleAbove(box)
	}
}
