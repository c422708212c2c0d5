// Package clone copies a run's whole state, so that a checkpoint needs no code in any method.
//
// It follows pointers, slices, interfaces and unexported fields. Two pointers to one value stay two
// pointers to one copy. In return the state must keep to three rules:
//   - No pointer leads into the middle of a struct or slice, and no two slices overlap where either
//     is written to.
//   - A func captures nothing that changes.
//   - There are no maps or channels.
//
// A field tagged `clone:"share"` is not followed. Use it for large values that never change.
package clone

import (
	"reflect"
	"sync"
	"unsafe"
)

// Deep returns a copy of a value, and roughly how many bytes the copy took.
func Deep[T any](original *T) (*T, int) {
	c := copier{copies: map[unsafe.Pointer]reflect.Value{}}
	c.detach(reflect.ValueOf(&original).Elem())
	return original, c.bytes
}

type copier struct {
	copies map[unsafe.Pointer]reflect.Value
	bytes  int
}

// detach makes a settable value, itself a shallow copy, stop sharing memory with its original.
func (c *copier) detach(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		c.detachPointer(v)
	case reflect.Interface:
		if !v.IsNil() {
			inner := reflect.New(v.Elem().Type()).Elem()
			inner.Set(v.Elem())
			c.detach(inner)
			v.Set(inner)
		}
	case reflect.Slice:
		if !v.IsNil() {
			fresh := reflect.MakeSlice(v.Type(), v.Len(), v.Len())
			reflect.Copy(fresh, v)
			v.Set(fresh)
			c.bytes += v.Len() * int(v.Type().Elem().Size())
			c.detachElements(v)
		}
	case reflect.Array:
		c.detachElements(v)
	case reflect.Struct:
		for _, index := range fieldsToFollow(v.Type()) {
			field := v.Field(index)
			// Going through the address is the only way to set an unexported field.
			c.detach(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem())
		}
	case reflect.Map, reflect.Chan:
		panic("clone: cannot copy a " + v.Type().String())
	default:
	}
}

func (c *copier) detachPointer(v reflect.Value) {
	if v.IsNil() || v.Type().Elem().Size() == 0 {
		return
	}
	fresh, known := c.copies[v.UnsafePointer()]
	if !known {
		fresh = reflect.New(v.Type().Elem())
		c.copies[v.UnsafePointer()] = fresh
		c.bytes += int(v.Type().Elem().Size())
		fresh.Elem().Set(v.Elem())
		c.detach(fresh.Elem())
	}
	v.Set(fresh)
}

func (c *copier) detachElements(v reflect.Value) {
	if !flat(v.Type().Elem()) {
		for i := range v.Len() {
			c.detach(v.Index(i))
		}
	}
}

// flat reports whether assignment alone copies all of a type that needs copying.
func flat(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map, reflect.Chan:
		return false
	case reflect.Array:
		return flat(t.Elem())
	case reflect.Struct:
		return len(fieldsToFollow(t)) == 0
	default:
		return true
	}
}

// followed remembers fieldsToFollow for each struct type.
var followed sync.Map

func fieldsToFollow(t reflect.Type) []int {
	known, _ := followed.Load(t)
	indices, ok := known.([]int)
	if ok {
		return indices
	}
	for index := range t.NumField() {
		if field := t.Field(index); field.Tag.Get("clone") != "share" && !flat(field.Type) {
			indices = append(indices, index)
		}
	}
	followed.Store(t, indices)
	return indices
}
