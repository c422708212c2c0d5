package scene

import (
	"math"

	"drfclab/sim/chart/paint"
)

// layout gives each part of the picture its box.
type layout struct {
	bounds paint.Rect
	cards  []card
	tiles  []tile
	key    paint.Rect
	// rules are the hairlines between parts.
	rules [][2]paint.Point
}

// tile is a chart's place.
type tile struct {
	panel Panel
	box   paint.Rect
}

// padding is the space inside each part's edges.
const padding = 10

// stacks reports whether a picture of this width, in CSS pixels, is one tall column that scrolls.
func stacks(width float64) bool { return width < 640 }

// Zoom returns the number of CSS pixels in one unit of the picture. It follows Options.Scale, and
// grows by itself on a large screen, but never so far that the panels lose their room.
func (s *Scene) Zoom() float64 { return s.zoomAt(s.size.X, s.size.Y) }

func (s *Scene) zoomAt(width, height float64) float64 {
	if stacks(width) {
		return min(max(s.options.Scale, 1), max(width/340, 0.5))
	}
	// The least room in which one row of panels, or two, can be read.
	least := paint.Point{X: 760, Y: 430}
	if !s.options.shows(Network|Records) || s.options.Panels&^(Network|Records) == 0 {
		least = paint.Point{X: 660, Y: 300}
	}
	natural := math.Pow(min(width/1000, height/520), 0.7)
	zoom := min(max(s.options.Scale, natural, 1), width/least.X, height/least.Y)
	// Each zoom needs sprites of its own, so it moves in steps as a window is dragged.
	return max(math.Floor(zoom*16)/16, 0.5)
}

// PreferredHeight returns the height that suits the run and its panels at a width.
func (s *Scene) PreferredHeight(width float64) float64 {
	if !stacks(width) || s.run == nil {
		return math.Round(max(width*0.52, 520))
	}
	s.key = s.keyItems()
	zoom := s.zoomAt(width, 0)
	return math.Ceil(stackedHeight(s.stackedRows(width/zoom)) * zoom)
}

func (s *Scene) arrange(bounds paint.Rect, stacked bool) layout {
	l := layout{bounds: bounds}
	if stacked {
		s.arrangeStacked(&l)
		return l
	}
	methods, panels := s.shownMethods(), s.shownTiles()
	body := bounds.Inset(0, 0, 0, s.keyHeight(bounds.W))
	l.key = bounds.Inset(0, body.H, 0, 0)
	l.ruleAbove(l.key)
	switch {
	case len(methods) == 0:
		l.addTiles(panels, body)
	case len(panels) == 0:
		s.addCards(&l, methods, body)
	case len(methods) == 1:
		left, right := l.splitAcross(body, 0.42)
		s.addCards(&l, methods, left)
		l.addTiles(panels, right)
	default:
		top, bottom := l.splitDown(body, 0.56)
		s.addCards(&l, methods, top)
		l.addRow(panels, bottom)
	}
	return l
}

func (s *Scene) addCards(l *layout, methods []int, box paint.Rect) {
	for i, own := range l.columns(box, len(methods)) {
		l.cards = append(l.cards, s.newCard(i, methods[i], own, s.showsRecords()))
	}
}

// columns divides a box between one or two cards, and returns the inside of each part.
func (l *layout) columns(box paint.Rect, count int) []paint.Rect {
	if count == 1 {
		return []paint.Rect{inside(box)}
	}
	left, right := l.splitAcross(box, 0.5)
	return []paint.Rect{inside(left), inside(right)}
}

// addTiles fills a tall box: the last panel, usually the regret, gets a row of its own.
func (l *layout) addTiles(panels []Panel, box paint.Rect) {
	if wide := box.W > 1.5*box.H; len(panels) < 2 || len(panels) == 2 && wide {
		l.addRow(panels, box)
		return
	}
	top, bottom := l.splitDown(box, 0.48)
	l.addRow(panels[:len(panels)-1], top)
	l.addRow(panels[len(panels)-1:], bottom)
}

// addRow shares a box between panels by how much width each can use.
func (l *layout) addRow(panels []Panel, box paint.Rect) {
	weights := map[Panel]float64{World: 1.15, Evidence: 0.85, Inner: 0.85, Evidence | Inner: 1.4, Regret: 1.4}
	total := 0.0
	for _, panel := range panels {
		total += weights[panel]
	}
	for i, panel := range panels {
		own := box
		if i < len(panels)-1 {
			own, box = l.splitAcross(box, weights[panel]/total)
			total -= weights[panel]
		}
		l.tiles = append(l.tiles, tile{panel, inside(own)})
	}
}

func inside(box paint.Rect) paint.Rect { return box.Inset(padding+2, padding-2, padding+2, padding-6) }

func (l *layout) splitAcross(box paint.Rect, share float64) (left, right paint.Rect) {
	left, right = box.Inset(0, 0, box.W*(1-share), 0), box.Inset(box.W*share, 0, 0, 0)
	l.rules = append(l.rules, [2]paint.Point{{X: right.X, Y: box.Y}, {X: right.X, Y: box.Bottom()}})
	return left, right
}

func (l *layout) splitDown(box paint.Rect, share float64) (top, bottom paint.Rect) {
	top, bottom = box.Inset(0, 0, 0, box.H*(1-share)), box.Inset(0, box.H*share, 0, 0)
	l.ruleAbove(bottom)
	return top, bottom
}

func (l *layout) ruleAbove(box paint.Rect) {
	if box.Y > 0 && box.H > 0 {
		l.rules = append(l.rules, [2]paint.Point{{X: box.X, Y: box.Y}, {X: box.Right(), Y: box.Y}})
	}
}
