package detmath

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestFunctionsAgreeWithTheStandardLibrary(t *testing.T) {
	draws := rand.New(rand.NewPCG(1, 2))
	near := func(name string, x, got, want, tolerance float64) {
		t.Helper()
		if !(math.Abs(got-want) <= tolerance) {
			t.Fatalf("%s(%v) = %v, want %v", name, x, got, want)
		}
	}
	for range 100_000 {
		x := 2*draws.Float64() - 1
		for _, y := range []float64{math.Exp(700 * x), 1 + x/2, 1 + x*1e-6} {
			near("Log", y, Log(y), math.Log(y), 2e-15*math.Abs(math.Log(y)))
		}
		near("Exp", 700*x, Exp(700*x), math.Exp(700*x), 1e-15*math.Exp(700*x))
		near("SinTurns", 3*x, SinTurns(3*x), math.Sin(6*math.Pi*x), 1e-14)
		near("CosTurns", 3*x, CosTurns(3*x), math.Cos(6*math.Pi*x), 1e-14)
	}
}

func TestLandmarksAreExact(t *testing.T) {
	if Log(1) != 0 || Exp(0) != 1 || SinTurns(0) != 0 || SinTurns(0.5) != 0 || Exp(-1000) != 0 {
		t.Error(Log(1), Exp(0), SinTurns(0), SinTurns(0.5), Exp(-1000))
	}
	if !math.IsInf(Log(0), -1) || !math.IsInf(Exp(1000), 1) {
		t.Error(Log(0), Exp(1000))
	}
}
