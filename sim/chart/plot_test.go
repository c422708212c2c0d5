package chart

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"drfclab/sim/chart/paint"
	"drfclab/sim/chart/paint/painttest"
)

// record draws in a box with the margin that charts are given, and fails on any overlap or clipping.
func record(t *testing.T, width, height float64, draw func(*paint.Pen, paint.Rect)) *painttest.Recorder {
	t.Helper()
	recorder := new(painttest.Recorder)
	sheet := paint.Rect{W: width, H: height}
	draw(&paint.Pen{Painter: recorder, Theme: paint.ThemeFor(false)}, sheet.Inset(12, 12, 12, 12))
	if faults := recorder.Faults(sheet); len(faults) > 0 {
		t.Fatalf("at %v by %v:\n%s", width, height, strings.Join(faults, "\n"))
	}
	return recorder
}

var names = []string{"DRFC", "UCB", "Doubling-Window DRFC-Seq", "局所リセット", strings.Repeat("Wide name ", 12)}

func randomPlot(r *rand.Rand) *Plot {
	pick := func() string { return names[r.IntN(len(names))] }
	plot := &Plot{
		Title: pick(), Caption: pick(),
		X: Axis{Label: pick(), Log: r.IntN(4) == 0},
		Y: Axis{Label: pick(), Log: r.IntN(4) == 0, Zero: r.IntN(2) == 0},
	}
	count, step, size := 1+r.IntN(20), math.Pow10(r.IntN(14)-6), math.Pow10(r.IntN(20)-8)
	if r.IntN(4) == 0 {
		step = 1
		for range count {
			plot.X.Categories = append(plot.X.Categories, pick())
		}
	}
	for style := range r.IntN(24) {
		series := Series{Label: pick(), Style: style, Look: []Look{Line, Points, JoinedPoints}[r.IntN(3)]}
		for i := range count {
			y := []float64{size * r.NormFloat64(), size, size, 0, math.NaN()}[r.IntN(5)]
			series.X, series.Y = append(series.X, float64(i)*step), append(series.Y, y)
			series.Low, series.High = append(series.Low, y-size/9), append(series.High, y+size/9)
		}
		plot.Series = append(plot.Series, series)
		plot.Marks = append(plot.Marks, Mark{X: r.Float64() * float64(count) * step, Label: pick(), Minor: style%2 == 0})
	}
	return plot
}

func TestPlotsNeverOverlapOrClip(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		record(t, 300+r.Float64()*700, 260+r.Float64()*300, randomPlot(r).draw)
	}
}

func TestLogAxisSpacesEqualRatiosEqually(t *testing.T) {
	values := []float64{1, 10, 100}
	plot := Plot{X: Axis{Log: true}, Y: Axis{Log: true}, Series: []Series{{Look: Points, X: values, Y: values}}}
	var dots []paint.Point
	for _, shape := range record(t, 600, 400, plot.draw).Shapes {
		if shape.Kind == "Dot" && shape.Color.A > 0 {
			dots = append(dots, shape.Box.Center())
		}
	}
	if len(dots) != 3 || dots[0].Toward(dots[2], 0.5).Distance(dots[1]) > 1e-6 || dots[2].Y >= dots[0].Y {
		t.Errorf("1, 10 and 100 are at %v, want three rising points evenly spaced", dots)
	}
}

func TestTheYLabelStandsBesideItsAxisIfItFits(t *testing.T) {
	for label, turned := range map[string]bool{"Regret": true, strings.Repeat("Regret ", 9) + "too": false} {
		plot := Plot{Y: Axis{Label: label}, Series: []Series{{X: []float64{1, 2}, Y: []float64{3, 4}}}}
		shape, found := record(t, 600, 300, plot.draw).Find(label)
		if !found || (shape.Box.H > shape.Box.W) != turned {
			t.Errorf("%q is at %v", label, shape.Box)
		}
	}
}

// parse fails unless the document is well-formed, and returns its elements and its text.
func parse(t *testing.T, document string) (elements []xml.StartElement, text string) {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(document))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, text
		}
		if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token)
		case xml.CharData:
			text += string(token)
		}
	}
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	const name, scenario = `<b a="1">&`, `{"name":"]]></metadata>"}`
	plot := Plot{Title: name + "\x00\xff", Series: []Series{{Label: name, Look: Points, X: []float64{1, 2}, Y: []float64{3, 4}}}}
	document := plot.SVG(Page{Metadata: scenario, Description: name})
	elements, text := parse(t, document)
	for _, element := range elements {
		if element.Name.Local == "b" {
			t.Error("a name became an element")
		}
	}
	if !strings.Contains(text, name) || !strings.Contains(text, scenario) {
		t.Errorf("the name or the scenario is missing from %q", text)
	}
	if strings.Contains(document, "style") {
		t.Error("the document has a style, which a strict Content-Security-Policy drops")
	}
	if !strings.Contains(document, `data-series="0" data-point="1"`) {
		t.Error("the second point cannot be identified")
	}
}
