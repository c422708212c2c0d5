package raster

import (
	"image"
	"math"
	"testing"

	"drfclab/sim/chart/paint"
)

var black = paint.RGB(0)

// inked returns the area that is painted, in units of length, and its box in pixels.
func inked(c *Canvas) (area float64, box image.Rectangle) {
	for y := range c.image.Rect.Dy() {
		for x := range c.image.Rect.Dx() {
			if alpha := c.image.RGBAAt(x, y).A; alpha > 0 {
				area += float64(alpha) / 255 / (c.scale * c.scale)
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return area, box
}

func TestShapesCoverTheirArea(t *testing.T) {
	centre := paint.Point{X: 50, Y: 50}
	there := []paint.Point{{X: 10, Y: 50}, {X: 40, Y: 50}, {X: 90, Y: 50}}
	for name, shape := range map[string]struct {
		draw func(*Canvas)
		area float64
	}{
		"rectangle":     {func(c *Canvas) { c.Rect(paint.Rect{X: 10.3, Y: 5, W: 20, H: 30}, black) }, 600},
		"over the edge": {func(c *Canvas) { c.Rect(paint.Rect{X: -10, Y: 90, W: 20, H: 30}, black) }, 100},
		"circle":        {func(c *Canvas) { c.Dot(paint.Circle, centre, 20, black) }, 400 * math.Pi},
		"diamond":       {func(c *Canvas) { c.Dot(paint.Diamond, centre, 16, black) }, 800},
		"ring":          {func(c *Canvas) { c.Ring(centre, 20, 4, black) }, 160 * math.Pi},
		"band":          {func(c *Canvas) { c.Area(there[:2], []paint.Point{{X: 10, Y: 50}, {X: 40, Y: 70}}, black) }, 300},
		"faded line":    {func(c *Canvas) { c.Line(there, paint.Stroke{Color: black.Fade(0.5), Width: 4}) }, 160},
		"dashed line":   {func(c *Canvas) { c.Line(there, paint.Stroke{Color: black, Width: 2, Dash: []float64{3, 1}}) }, 120},
	} {
		c := New(100, 100, 2)
		shape.draw(c)
		if area, _ := inked(c); math.Abs(area-shape.area) > 0.01*shape.area {
			t.Errorf("%s covers %.1f, want %.1f", name, area, shape.area)
		}
	}
}

func TestTextLiesWhereItIsMeasured(t *testing.T) {
	c, f := New(200, 40, 2), paint.Font{Size: 14, Bold: true}
	c.Text("HΔЖ−5", paint.Point{X: 150, Y: 20}, paint.Right, f, black)
	_, box := inked(c)
	left := 2 * (150 - c.TextWidth("HΔЖ−5", f))
	if math.Abs(float64(box.Min.X)-left) > 4 || box.Max.X > 300 || box.Max.X < 294 || math.Abs(float64(box.Min.Y+box.Max.Y)/2-40) > 2 {
		t.Errorf("the text covers %v, want it from x = %.0f to 300 and centred on y = 40", box, left)
	}
}

func TestTurnedTextReadsUpwards(t *testing.T) {
	c, f := New(40, 200, 2), paint.Font{Size: 14, Bold: true}
	c.TurnedText("HHHH     ", paint.Point{X: 20, Y: 100}, f, black)
	_, box := inked(c)
	foot := 2*100 + c.TextWidth("HHHH     ", f)
	if math.Abs(float64(box.Max.Y)-foot) > 4 || box.Dy() < 3*box.Dx() || math.Abs(float64(box.Min.X+box.Max.X)/2-40) > 2 {
		t.Errorf("the text covers %v, want it to rise from y = %.0f, centred on x = 40", box, foot)
	}
}
