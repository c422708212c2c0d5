package words

import "testing"

func TestCounted(t *testing.T) {
	for got, want := range map[string]string{
		Counted(1, "row"): "1 row", Counted(0, "arm"): "0 arms", Counted(1200.0, "switch"): "1,200 switches", Whole(-123456): "-123,456",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLowerFirstKeepsAcronymsAndSymbols(t *testing.T) {
	for label, want := range map[string]string{"": "", "Window": "window", "A ring": "a ring", "DRFC-Seq": "DRFC-Seq", "Δ of 0.2": "Δ of 0.2"} {
		if got := LowerFirst(label); got != want {
			t.Errorf("%q became %q, want %q", label, got, want)
		}
	}
}
