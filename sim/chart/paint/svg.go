package paint

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// SVG is a Turner that writes a standalone document. It uses presentation attributes only, so the
// document can also go inline in a page whose Content-Security-Policy forbids inline styles.
type SVG struct{ out strings.Builder }

// NewSVG starts a document. Its title and description serve screen readers, and its metadata can
// carry whatever made the picture. All three are plain text.
func NewSVG(width, height float64, title, description, metadata string) *SVG {
	s := new(SVG)
	s.out.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" role="img"`)
	s.number("width", width)
	s.number("height", height)
	s.attribute("viewBox", "0 0 "+decimal(width)+" "+decimal(height))
	s.attribute("font-family", "Helvetica, Arial, Liberation Sans, sans-serif")
	s.out.WriteString(">\n")
	s.element("title", title)
	s.element("desc", description)
	s.element("metadata", metadata)
	return s
}

// String returns the whole document.
func (s *SVG) String() string { return s.out.String() + "</svg>\n" }

// Group calls draw inside a group with a tooltip. Each pair in data, a plain lower-case name and its
// value, becomes a data-* attribute by which a page can tell what was clicked.
func (s *SVG) Group(tooltip string, draw func(), data ...[2]string) {
	s.out.WriteString("<g")
	for _, pair := range data {
		s.attribute("data-"+pair[0], pair[1])
	}
	s.out.WriteString(">")
	s.element("title", tooltip)
	draw()
	s.out.WriteString("</g>\n")
}

// Rect implements Painter.
func (s *SVG) Rect(r Rect, c Color) {
	s.out.WriteString("<rect")
	s.number("x", r.X)
	s.number("y", r.Y)
	s.number("width", r.W)
	s.number("height", r.H)
	s.finish("fill", c)
}

// Line implements Painter.
func (s *SVG) Line(points []Point, stroke Stroke) {
	if len(points) < 2 {
		return
	}
	s.out.WriteString(`<polyline fill="none" stroke-linejoin="round"`)
	s.points(points)
	s.number("stroke-width", stroke.Width)
	if len(stroke.Dash) > 0 {
		lengths := make([]string, len(stroke.Dash))
		for i, length := range stroke.Dash {
			lengths[i] = decimal(length * stroke.Width)
		}
		s.attribute("stroke-dasharray", strings.Join(lengths, " "))
	}
	s.finish("stroke", stroke.Color)
}

// Area implements Painter.
func (s *SVG) Area(upper, lower []Point, c Color) {
	outline := append([]Point(nil), upper...)
	for i := range lower {
		outline = append(outline, lower[len(lower)-1-i])
	}
	s.polygon(outline, c)
}

// Dot implements Painter.
func (s *SVG) Dot(shape Shape, at Point, radius float64, c Color) {
	if shape == Circle {
		s.circle(at, radius)
		s.finish("fill", c)
		return
	}
	var outline []Point
	for _, corner := range shape.Corners() {
		outline = append(outline, at.Add(corner.X*radius, corner.Y*radius))
	}
	s.polygon(outline, c)
}

// Ring implements Painter.
func (s *SVG) Ring(at Point, radius, width float64, c Color) {
	s.circle(at, radius)
	s.attribute("fill", "none")
	s.number("stroke-width", width)
	s.finish("stroke", c)
}

// Text implements Painter.
func (s *SVG) Text(text string, at Point, align Align, f Font, c Color) {
	if text == "" {
		return
	}
	s.out.WriteString("<text")
	s.number("x", at.X)
	// Drawing programs ignore dominant-baseline, so the baseline is placed by hand.
	s.number("y", at.Y+0.355*f.Size)
	s.number("font-size", f.Size)
	if f.Bold {
		s.attribute("font-weight", "bold")
	}
	switch align {
	case Middle:
		s.attribute("text-anchor", "middle")
	case Right:
		s.attribute("text-anchor", "end")
	case Left:
	}
	s.color("fill", c)
	s.out.WriteString(">" + escape(text) + "</text>\n")
}

// TurnedText implements Turner.
func (s *SVG) TurnedText(text string, at Point, f Font, c Color) {
	s.out.WriteString("<g")
	s.attribute("transform", "rotate(-90 "+decimal(at.X)+" "+decimal(at.Y)+")")
	s.out.WriteString(">")
	s.Text(text, at, Middle, f, c)
	s.out.WriteString("</g>\n")
}

// TextWidth implements Painter. The reader's font is unknown, so it errs on the wide side.
func (s *SVG) TextWidth(text string, f Font) float64 {
	ems := 0.0
	for _, r := range text {
		ems += advance(r)
	}
	if f.Bold {
		ems *= 1.08
	}
	return ems * f.Size
}

// advance bounds the width of a character of Helvetica, in ems.
func advance(r rune) float64 {
	switch {
	case strings.ContainsRune("ijl'|", r):
		return 0.25
	case strings.ContainsRune(" .,:;!/ftI[]·", r):
		return 0.3
	case strings.ContainsRune("r()-", r):
		return 0.35
	case strings.ContainsRune("mwMW%@…—&", r), r >= 0x2e80:
		return 1.02
	case r >= 'A' && r <= 'Z', r >= utf8.RuneSelf && r != '−':
		return 0.78
	default:
		return 0.585
	}
}

func (s *SVG) polygon(outline []Point, c Color) {
	s.out.WriteString("<polygon")
	s.points(outline)
	s.finish("fill", c)
}

func (s *SVG) circle(at Point, radius float64) {
	s.out.WriteString("<circle")
	s.number("cx", at.X)
	s.number("cy", at.Y)
	s.number("r", radius)
}

func (s *SVG) points(points []Point) {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = decimal(p.X) + "," + decimal(p.Y)
	}
	s.attribute("points", strings.Join(pairs, " "))
}

func (s *SVG) finish(property string, c Color) {
	s.color(property, c)
	s.out.WriteString("/>\n")
}

func (s *SVG) color(property string, c Color) {
	const padding = 1 << 24
	hex := strconv.FormatInt(padding|int64(c.R)<<16|int64(c.G)<<8|int64(c.B), 16)
	s.attribute(property, "#"+hex[1:])
	if c.A != 0xff {
		s.number(property+"-opacity", float64(c.A)/0xff)
	}
}

func (s *SVG) element(name, text string) {
	if text != "" {
		s.out.WriteString("<" + name + ">" + escape(text) + "</" + name + ">\n")
	}
}

func (s *SVG) attribute(name, value string) {
	s.out.WriteString(" " + name + `="` + strings.ReplaceAll(escape(value), `"`, "&quot;") + `"`)
}

func (s *SVG) number(name string, v float64) { s.attribute(name, decimal(v)) }

func decimal(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

var entities = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// escape keeps text as text, and replaces the characters that XML cannot hold at all.
func escape(text string) string {
	return entities.Replace(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r == 0xfffe || r == 0xffff {
			return utf8.RuneError
		}
		return r
	}, text))
}
