package scene

import (
	"slices"

	"drfclab/sim/chart/paint"
)

// card is one method's part of the picture. A box that is not shown has no width.
type card struct {
	// slot counts the cards from the left.
	slot, method              int
	heading, network, records paint.Rect
}

const (
	// A card narrower than this wraps its heading over more lines.
	narrowCard = 300
	// smallGrid is the height of a grid of records under a narrow network, with its caption.
	smallGrid = 112
)

// newCard divides a box. Cards that are shown together divide alike, so that they compare at a glance.
func (s *Scene) newCard(slot, method int, together []int, box paint.Rect) card {
	c := card{slot: slot, method: method, heading: box}
	network, records := s.options.shows(Network), s.showsRecords(together)
	if network && box.W > 1.45*box.H && box.W > 340 {
		// A wide card keeps a column for words and records, and gives the network its whole height.
		column := min(max(box.W-1.12*box.H, 150), 0.42*box.W, 260)
		c.heading.W, c.heading.H = column, min(s.headingHeight(together, column), box.H)
		c.network = box.Inset(column+4, -4, -6, 0)
		if records {
			c.records = box.Inset(0, c.heading.H+4, box.W-column, 4)
		}
		return c
	}
	c.heading.H = min(s.headingHeight(together, box.W), box.H)
	body := box.Inset(0, c.heading.H, 0, 0)
	switch {
	case !network:
		c.records = body.Inset(0, 4, 0, 6)
	case !records:
		c.network = body.Inset(-padding, 0, -padding, 0)
	case body.W > body.H:
		c.network = body.Inset(-padding, 0, 0.3*body.W, 0)
		c.records = body.Inset(0.71*body.W, body.H-min(body.H, 0.29*body.W+44), 0, 4)
	default:
		grid := min(max(body.H-body.W-2*padding, smallGrid), 0.42*body.H)
		c.network, c.records = body.Inset(-padding, 0, -padding, grid), body.Inset(0, body.H-grid, 0, 4)
	}
	return c
}

// cardHeight returns the height that a card would like in the stacked layout.
func (s *Scene) cardHeight(together []int, width float64) float64 {
	box := inside(paint.Rect{W: width})
	height := s.headingHeight(together, box.W) + 2*padding
	switch {
	case !s.options.shows(Network):
		return height + min(box.W, 260) + 20
	case s.agents() <= 2:
		height += 110
	default:
		height += min(width-6, 340)
	}
	if s.showsRecords(together) {
		height += smallGrid
	}
	return height
}

// headingHeight leaves room for the longest of the methods' privileges, and for a headline.
func (s *Scene) headingHeight(methods []int, width float64) float64 {
	lines := 1.0
	if width < narrowCard {
		lines = 2
	}
	height := nameFont.Leading() + lines*headlineFont.Leading() + 2
	privileged := func(method int) bool { return s.run.Tracks[method].Privilege != "" }
	if slices.ContainsFunc(methods, privileged) {
		height += lines * smallFont.Leading()
	}
	return height
}

func (s *Scene) drawCard(c *card) {
	s.drawHeading(c)
	if c.network.W > 0 && c.network.H > 0 {
		s.drawNetwork(c)
	}
	if c.records.W > 0 {
		s.drawRecords(c)
	}
}

// drawHeading writes the method's name after a sample of its curve, then any privilege, then what
// it is doing.
func (s *Scene) drawHeading(c *card) {
	const sample = 22
	pen, track, box := &s.pen, &s.run.Tracks[c.method], c.heading
	if box.H < nameFont.Leading() {
		return
	}
	stroke := pen.Method(c.method)
	at := paint.Point{X: box.X, Y: box.Y + nameFont.Leading()/2}
	pen.Segment(at, at.Add(sample, 0), stroke)
	font, room := nameFont, box.W-sample-6
	for font.Size > strongFont.Size && pen.TextWidth(track.Name, font) > room {
		font.Size -= 2
	}
	pen.Text(pen.Fit(track.Name, font, room), at.Add(sample+6, 0), paint.Left, font, stroke.Color)

	box = box.Inset(0, nameFont.Leading(), 0, 0)
	if track.Privilege != "" {
		lines := box
		lines.H = min(box.H-headlineFont.Leading(), 2*smallFont.Leading())
		box = box.Inset(0, pen.Paragraph(pen.Join("privileged: ", track.Privilege), lines, smallFont, pen.Muted), 0, 0)
	}
	pen.Paragraph(s.frame.Methods[c.method].Headline, box.Inset(0, 2, 0, 0), headlineFont, pen.Ink)
}
