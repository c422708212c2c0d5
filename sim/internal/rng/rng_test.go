package rng

import (
	"math"
	"testing"
)

// These are the first outputs of the reference SplitMix64 from the state 1234567.
func TestAKeyIsSplitMix64(t *testing.T) {
	key := Key(1234567)
	stream := key.Stream()
	for index, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		entered, _ := key.From(index).Next()
		if at, read := key.At(index), stream.Uint64(); at != want || read != want || entered != want {
			t.Errorf("draw %d is %d, %d and %d, want %d", index, at, read, entered, want)
		}
	}
}

// One draw serves a pull's reward and its order, and neighbouring agents and seeds have neighbouring
// indices, so each of these pairs must be independent.
func TestDrawsThatSitCloseAreIndependent(t *testing.T) {
	const side, draws = 8, 64_000
	key := New(1, Pulls)
	for name, pair := range map[string]func(i int) (uint64, uint64){
		"halves":   func(i int) (uint64, uint64) { return key.At(i), key.At(i) << 32 },
		"rounds":   func(i int) (uint64, uint64) { return key.At(2 * i), key.At(2*i + 1) },
		"agents":   func(i int) (uint64, uint64) { return key.Sub(0).At(i), key.Sub(1).At(i) },
		"seeds":    func(i int) (uint64, uint64) { return key.At(i), New(2, Pulls).At(i) },
		"purposes": func(i int) (uint64, uint64) { return key.At(i), New(1, Links).At(i) },
	} {
		var cells [side * side]float64
		for i := range draws {
			a, b := pair(i)
			cells[Below(uint32(a>>32), side)*side+int(Unit(b)*side)]++
		}
		chiSquare, expected := 0.0, float64(draws/len(cells))
		for _, count := range cells {
			chiSquare += (count - expected) * (count - expected) / expected
		}
		if freedom := float64(len(cells) - 1); math.Abs(chiSquare-freedom) > 4*math.Sqrt(2*freedom) {
			t.Errorf("%s: χ² is %.0f with %.0f degrees of freedom", name, chiSquare, freedom)
		}
	}
}
