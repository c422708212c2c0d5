package scenario

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"testing"
)

// checkResult holds a reader to its promise: an *Error with a message, or a valid scenario that
// has a finite cost and comes back from its own JSON.
func checkResult(t *testing.T, s *Scenario, err error) {
	t.Helper()
	if err != nil {
		var e *Error
		if !errors.As(err, &e) || e.Message == "" || s != nil {
			t.Fatalf("got %v and the error %#v", s, err)
		}
		return
	}
	if work := s.Work(); !(work > 0) || math.IsInf(work, 0) {
		t.Fatalf("the work is %v", work)
	}
	for _, document := range [][]byte{s.Compact(), mustMarshal(s)} {
		if back, err := Parse(document); err != nil || !reflect.DeepEqual(s, back) {
			t.Fatalf("%s came back as %+v, %v", document, back, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, document := range []string{`{}`, everything, tableOf(2, 3), "\xff\xfe{\x00}\x00", `{"name": "\ud800", "seed": -0}`} {
		f.Add([]byte(document))
	}
	f.Fuzz(func(t *testing.T, document []byte) {
		s, err := Parse(document)
		checkResult(t, s, err)
	})
}

func FuzzParseLink(f *testing.F) {
	f.Add(parse(f, `{}`).Link() + "&t=5")
	f.Add("https://example.org/%23s%3D" + Pack([]byte(everything)))
	f.Fuzz(func(t *testing.T, link string) {
		s, err := ParseLink(link)
		checkResult(t, s, err)
	})
}

// FuzzLinkBody signs each body, since a fuzzer would otherwise never get past the checksum.
func FuzzLinkBody(f *testing.F) {
	packed := Pack([]byte(everything))
	f.Add(packed[headerSize : len(packed)-checksumSize])
	f.Fuzz(func(t *testing.T, body string) {
		text := header(len(body)) + body
		s, err := ParseLink("#s=" + text + checksum(text))
		checkResult(t, s, err)
	})
}

func FuzzWith(f *testing.F) {
	f.Add("methods.2.kind", `"ucb"`)
	f.Add("world.table.1.means.1", `[0, 1]`)
	f.Add("world.drift.change_at", `null`)
	f.Add("graph.edges.3", `[1, 3]`)
	starts := []*Scenario{parse(f, everything), parse(f, tableOf(3, 2))}
	f.Fuzz(func(t *testing.T, path, value string) {
		for _, start := range starts {
			s, err := start.With(path, json.RawMessage(value))
			checkResult(t, s, err)
		}
	})
}
