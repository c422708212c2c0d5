package rpc

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

type lineError struct {
	Line int `json:"line"`
}

func (lineError) Error() string { return "a broken line" }

func init() {
	Handle("count", func(call *Call, args struct{ To int }) (any, error) {
		for i := 1; i <= args.To; i++ {
			if err := call.Progress(i); err != nil {
				return nil, err
			}
		}
		call.Reply = slices.Repeat(call.Bytes, args.To)
		return map[string]int{"counted": args.To}, nil
	})
}

func TestDispatchCarriesArgumentsBytesAndProgress(t *testing.T) {
	var reports []string
	call := &Call{Bytes: []byte("ab"), OnProgress: func(report []byte) { reports = append(reports, string(report)) }}
	value, err := Dispatch("count", []byte(`{"to": 3}`), call)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintf("%s %s %v", value, call.Reply, reports)
	if want := `{"counted":3} ababab [1 2 3]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDispatchRefusesUnknownCallsAndBadArguments(t *testing.T) {
	if _, err := Dispatch("cuont", []byte(`{}`), &Call{}); err == nil || !strings.Contains(err.Error(), "cuont") {
		t.Errorf("an unknown call gave %v", err)
	}
	if _, err := Dispatch("count", []byte(`{"to": "three"}`), &Call{}); err == nil {
		t.Error("text was taken for a number")
	}
}

func TestDetailFindsTheFieldsOfAWrappedError(t *testing.T) {
	if got := string(Detail(fmt.Errorf("log.csv: %w", lineError{7}))); got != `{"line":7}` {
		t.Errorf("a wrapped error gave %s", got)
	}
	if got := string(Detail(errors.New("plain"))); got != "{}" {
		t.Errorf("a plain error gave %s", got)
	}
}
