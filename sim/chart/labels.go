package chart

import (
	"cmp"
	"math"
	"slices"

	"drfclab/sim/chart/paint"
)

// label names a series at its end, in place of a legend.
type label struct {
	text string
	// value goes on a second line, if every label has room for one.
	value string
	color paint.Color
	end   paint.Point
	// series is the source of a Plot's label, whose marker it repeats.
	series *Series
	y      float64
}

// labels lays out a column of labels, each as near its series's end as the others allow.
type labels struct {
	items []label
	font  paint.Font
	// width is that of the widest label, which is no more than most.
	width, most float64
	// backing paints over whatever lies behind each label.
	backing bool
	// wraps lets a long label take two lines, and wrapped says that one has.
	wraps, wrapped bool
}

// leader is the length of the line from a series's end to its label.
const leader = 14

// markerRoom is the width that a marker takes after a label.
const markerRoom = 12

func (l *labels) reset() { l.items, l.width, l.wrapped = l.items[:0], 0, false }

// measure makes room for a text, as far as it may.
func (l *labels) measure(pen *paint.Pen, text string) {
	width := pen.TextWidth(text, l.font)
	if first, second := halves(text); l.wraps && width > 0.8*l.most && second != "" {
		width = max(pen.TextWidth(first, l.font), pen.TextWidth(second, l.font))
		l.wrapped = true
	}
	l.width = max(l.width, min(width, l.most))
}

// halves splits a text at the space nearest its middle.
func halves(text string) (first, second string) {
	first = text
	for i := range len(text) {
		if text[i] == ' ' && max(i, len(text)-i-1) < max(len(first), len(second)) {
			first, second = text[:i], text[i+1:]
		}
	}
	return first, second
}

// margin returns the room that the labels need at the right of a field.
func (l *labels) margin() float64 {
	if l.width == 0 {
		return 8
	}
	return leader + l.width
}

// add takes labels in order of importance: the last are left out when they cannot all fit.
func (l *labels) add(item label) { l.items = append(l.items, item) }

// draw writes the labels to the right of x, between the top and the bottom of the box.
func (l *labels) draw(pen *paint.Pen, x float64, box paint.Rect) {
	const smallest = 10
	if len(l.items) == 0 {
		return
	}
	font := l.font
	room := box.H / float64(len(l.items))
	font.Size = max(min(font.Size, float64(int(room))-1), smallest)
	line := max(min(font.Leading(), room), smallest+1)
	height := line
	if l.wrapped {
		height += line
	}
	values := l.items[0].value != "" && room >= height+line+2
	if values {
		height += line + 2
	}
	l.items = l.items[:min(len(l.items), int(box.H/height+1e-9))]
	slices.SortStableFunc(l.items, func(a, b label) int { return cmp.Compare(a.end.Y, b.end.Y) })
	spread(l.items, height, box.Y+line/2, box.Bottom()-height+line/2)

	for i := range l.items {
		item := &l.items[i]
		at := paint.Point{X: x + leader, Y: item.y}
		item.drawLeader(pen, at)
		text := item.text
		if first, second := halves(text); l.wrapped && second != "" && pen.TextWidth(text, font) > l.width {
			l.write(pen, first, at, font, item.color)
			text, at = second, at.Add(0, line)
		}
		if width := l.write(pen, text, at, font, item.color); item.marked() {
			pen.Dot(item.series.marker(), at.Add(width+markerRoom-4, 0), 3.2, item.color)
		}
		if values {
			l.write(pen, item.value, at.Add(0, line), paint.Font{Size: font.Size}, item.color)
		}
	}
}

func (l *labels) write(pen *paint.Pen, text string, at paint.Point, font paint.Font, c paint.Color) (width float64) {
	text = pen.Fit(text, font, l.width)
	width = pen.TextWidth(text, font)
	if l.backing {
		behind := paint.Rect{X: at.X - 2, Y: at.Y - font.Size/2, W: width + 4, H: font.Size}
		pen.Rect(behind, pen.Paper)
	}
	pen.Text(text, at, paint.Left, font, c)
	return width
}

func (item *label) drawLeader(pen *paint.Pen, at paint.Point) {
	if !item.marked() && (math.Abs(item.y-item.end.Y) > 2 || at.X-item.end.X > 2*leader) {
		pen.Segment(item.end.Add(3, 0), at.Add(-3, 0), hairline(item.color.Fade(0.6)))
	}
}

// marked reports whether the label repeats its series's marker. That follows the text, where it
// cannot be taken for one more point.
func (item *label) marked() bool { return item.series != nil && item.series.hasPoints() }

// spread sets each y, from top to bottom and at least gap from the next, with the least squared
// distance from the sorted ends. Labels that would touch move as one group, centred on their ends;
// this is isotonic regression of end − index × gap, by pooling adjacent violators.
func spread(items []label, gap, top, bottom float64) {
	target := func(i int) float64 { return items[i].end.Y - float64(i)*gap }
	for i := range items {
		first, sum := i, target(i)
		for first > 0 && items[first-1].y > sum/float64(i-first+1) {
			first--
			sum += target(first)
		}
		for j := first; j <= i; j++ {
			items[j].y = sum / float64(i-first+1)
		}
	}
	lowest := bottom - float64(len(items)-1)*gap
	for i := range items {
		items[i].y = max(min(items[i].y, lowest), top) + float64(i)*gap
	}
}
