package scene

import (
	"math"
	"slices"
	"strings"

	"drfclab/sim/chart/paint"
	"drfclab/sim/view"
)

// card is one method's part of the picture. A box that is not shown has no width.
type card struct {
	// slot counts the cards from the left.
	slot, method              int
	heading, network, records paint.Rect
	// apart is set when the records are far from the heading, and so need the method's name.
	apart bool
}

// narrowCard is the width below which a heading wraps over more lines.
const narrowCard = 300

// newCard divides a box. Cards that are shown together divide alike, so that they compare at a glance.
func (s *Scene) newCard(slot, method int, box paint.Rect, records bool) card {
	c := card{slot: slot, method: method, heading: box}
	switch {
	case !s.options.shows(Network):
		c.heading.H = min(s.headingHeight(box.W), box.H)
		c.records = box.Inset(0, c.heading.H+4, 0, 6)
	case box.W > 1.3*box.H && box.W > 340:
		// A wide card keeps a column for words and records, and gives the network its whole height.
		column := min(max(box.W-box.H-16, 140), 0.42*box.W, 260)
		c.heading.W, c.heading.H = column, min(s.headingHeight(column), box.H)
		c.network = box.Inset(column+4, -4, -6, 0)
		if records {
			c.records = box.Inset(0, c.heading.H+4, box.W-column, 4)
		}
	default:
		// A tall card has its records in the corner, beside the heading.
		if records {
			side := min(max(box.H-box.W, 112), 0.42*box.W, 0.4*box.H)
			c.heading.W -= side + padding
			c.records = paint.Rect{X: box.Right() - side, Y: box.Y + 2, W: side, H: side}
		}
		c.heading.H = min(s.headingHeight(c.heading.W), box.H)
		c.network = box.Inset(-padding, max(c.heading.H, c.records.H+4), -padding, 0)
	}
	return c
}

// headingHeight leaves room for a headline, and for a privilege if any method shown has one.
func (s *Scene) headingHeight(width float64) float64 {
	lines := 1.0
	if width < narrowCard {
		lines = 2
	}
	height := nameFont.Leading() + lines*headlineFont.Leading() + 2
	privileged := func(method int) bool { return s.run.Tracks[method].Privilege != "" }
	if slices.ContainsFunc(s.shownMethods(), privileged) {
		height += privilegeHeight(width)
	}
	return height
}

// privilegeHeight is room for a short sentence at this width.
func privilegeHeight(width float64) float64 {
	return min(math.Ceil(330/width), 3) * smallFont.Leading()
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
	font := nameFont
	if pen.TextWidth(track.Name, font)+sample+6 <= box.W {
		pen.Segment(at, at.Add(sample, 0), stroke)
		at.X += sample + 6
	}
	for font.Size > smallFont.Size && pen.TextWidth(track.Name, font) > box.W {
		font.Size--
	}
	pen.Text(pen.Fit(track.Name, font, box.W), at, paint.Left, font, stroke.Color)

	box = box.Inset(0, nameFont.Leading(), 0, 0)
	if track.Privilege != "" {
		lines := box
		lines.H = min(box.H-headlineFont.Leading(), privilegeHeight(box.W))
		box = box.Inset(0, pen.Paragraph(s.privilege(track), lines, smallFont, pen.Muted), 0, 0)
	}
	pen.Paragraph(s.frame.Methods[c.method].Headline, box.Inset(0, 2, 0, 0), headlineFont, pen.Ink)
}

// privilege shortens a sentence such as "It is told the best arm." to go under a name.
func (s *Scene) privilege(track *view.Track) string {
	return s.pen.Join("Privileged: ", strings.TrimSuffix(strings.TrimPrefix(track.Privilege, "It is "), "."))
}
