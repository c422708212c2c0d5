package wire

import (
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"drfclab/sim/view"
)

// scramble fills every field by reflection, so that a field added to package view and forgotten
// here fails the round trip.
func scramble(v reflect.Value, r *rand.Rand) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for i := range v.NumField() {
			scramble(v.Field(i), r)
		}
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			n := r.IntN(5)
			v.Set(reflect.MakeSlice(v.Type(), n, n))
		}
		for i := range v.Len() {
			scramble(v.Index(i), r)
		}
	case kind == reflect.String:
		v.SetString("Zoë <" + strconv.Itoa(r.IntN(1000)))
	case kind == reflect.Bool:
		v.SetBool(r.IntN(2) == 0)
	case v.CanInt():
		v.SetInt(r.Int64N(20_000_000) - 1000)
	case v.CanUint():
		v.SetUint(r.Uint64())
	default:
		v.SetFloat(r.NormFloat64())
	}
}

func random[T any](seed uint64) *T {
	var value T
	scramble(reflect.ValueOf(&value).Elem(), rand.New(rand.NewPCG(seed, 0)))
	return &value
}

func checkRoundTrips[T any](t *testing.T, encode func([]byte, *T) []byte, decode func([]byte, *T) error) {
	t.Helper()
	var reused T
	for seed := range uint64(100) {
		want := random[T](seed)
		if err := decode(encode(nil, want), &reused); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if diff := cmp.Diff(want, &reused, cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("seed %d (-want +got):\n%s", seed, diff)
		}
	}
}

func TestOverviewRoundTrip(t *testing.T) { checkRoundTrips(t, AppendOverview, DecodeOverview) }

func TestFrameRoundTrip(t *testing.T) { checkRoundTrips(t, AppendFrame, DecodeFrame) }

func TestDamagedMessagesAreRefused(t *testing.T) {
	data := AppendFrame(nil, random[view.Frame](3))
	var frame view.Frame
	for size := range data {
		if DecodeFrame(data[:size], &frame) == nil {
			t.Fatalf("a frame cut to %d of %d bytes was accepted", size, len(data))
		}
	}
	if DecodeFrame(append(data, 0), &frame) == nil {
		t.Error("a frame with a trailing byte was accepted")
	}
	if DecodeOverview(data, new(view.Overview)) == nil {
		t.Error("a frame was accepted as an overview")
	}
}

func TestSteadyFramesDoNotAllocate(t *testing.T) {
	frames := []*view.Frame{random[view.Frame](1), random[view.Frame](2), random[view.Frame](3)}
	var data []byte
	var into view.Frame
	allocs := testing.AllocsPerRun(10, func() {
		for _, frame := range frames {
			data = AppendFrame(data[:0], frame)
			if err := DecodeFrame(data, &into); err != nil {
				t.Fatal(err)
			}
		}
	})
	if allocs != 0 {
		t.Errorf("%v allocations for three frames, want none", allocs)
	}
}
