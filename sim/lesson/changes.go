package lesson

import (
	"cmp"
	"slices"
	"strings"

	"drfclab/sim/scenario"
)

// change applies a step's "set" to s. The order in which it was written does not matter, since tools
// that format JSON may sort it. A change that is refused waits for the others: a later switch needs
// the longer horizon first, and a shorter horizon needs the earlier switch.
func (r *reader) change(s *scenario.Scenario, set value) *scenario.Scenario {
	changes := r.object(set)
	if len(changes.keys) > maxChanges {
		r.fail(set, "has %d changes, and the limit is %d.", len(changes.keys), maxChanges)
	}
	pending := inOrder(changes)
	for len(pending) > 0 && r.err == nil {
		var refused []string
		var reason error
		for _, path := range pending {
			if changed, err := s.With(path, changes.get(path).raw); err == nil {
				s = changed
			} else {
				refused, reason = append(refused, path), cmp.Or(reason, err)
			}
		}
		if len(refused) == len(pending) {
			r.adopt(set, reason)
		}
		pending = refused
	}
	return s
}

// inOrder puts a whole before its parts, and a kind before the fields that it takes. Removals come
// last and from the back, so that every position means what it did before any of them.
func inOrder(changes object) []string {
	var values, removals []string
	for _, path := range changes.keys {
		if changes.get(path).given() {
			values = append(values, path)
		} else {
			removals = append(removals, path)
		}
	}
	whole := func(path string) string { return strings.TrimSuffix(path, "kind") }
	slices.SortFunc(values, func(a, b string) int {
		return cmp.Or(strings.Count(a, ".")-strings.Count(b, "."), strings.Compare(whole(a), whole(b)), len(a)-len(b))
	})
	slices.SortFunc(removals, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(b, a)) })
	return append(values, removals...)
}
