package scenario

import (
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestCloneSharesNothing(t *testing.T) {
	for _, document := range []string{everything, tableOf(2, 2), `{"graph": {"kind": "ring", "chords": [2]}}`} {
		s := parse(t, document)
		erase(reflect.ValueOf(s.Clone()).Elem())
		if diff := cmp.Diff(parse(t, document), s); diff != "" {
			t.Error(diff)
		}
	}
}

// erase zeroes everything that can be reached from v.
func erase(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && !v.IsNil():
		erase(v.Elem())
	case kind == reflect.Slice:
		for i := range v.Len() {
			erase(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			erase(v.Field(i))
		}
	}
	v.SetZero()
}
