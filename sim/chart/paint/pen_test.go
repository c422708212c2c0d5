package paint

import (
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestNumbers(t *testing.T) {
	var pen Pen
	for value, want := range map[float64]string{
		0: "0", 7: "7", 0.4321: "0.432", -0.05: "−0.050", 0.00012: "0.00012", 3.14159: "3.14",
		12.34: "12.3", 999.6: "1,000", -1234567.8: "−1,234,568", -1e-12: "0", math.Inf(1): "–",
	} {
		if got := pen.Number(value); got != want {
			t.Errorf("Number(%v) = %q, want %q", value, got, want)
		}
	}
}

func TestFitShortensBetweenCharacters(t *testing.T) {
	pen, font := Pen{Painter: new(SVG)}, Font{Size: 12}
	const text = "Zoë’s 局所 reset"
	for width := 0.0; width < 130; width++ {
		got := pen.Fit(text, font, width)
		if pen.TextWidth(got, font) > width || !utf8.ValidString(got) || !strings.HasPrefix(text, strings.TrimSuffix(got, "…")) {
			t.Errorf("at width %v: %q", width, got)
		}
		if fits := pen.TextWidth(text, font) <= width; fits != (got == text) {
			t.Errorf("at width %v: %q, though whether it fits is %v", width, got, fits)
		}
	}
}

func TestBreakFillsTheLine(t *testing.T) {
	pen, font := Pen{Painter: new(SVG)}, Font{Size: 12}
	line, rest := pen.Break("flooding, 9 of 12 records", font, pen.TextWidth("flooding, 9 of 1", font))
	if line != "flooding, 9 of" || rest != "12 records" {
		t.Errorf("got %q and %q", line, rest)
	}
}
