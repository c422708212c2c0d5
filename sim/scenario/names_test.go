package scenario

import (
	"slices"
	"testing"
)

func TestUnnamedAgentsAndArmsAreNumberedFromOne(t *testing.T) {
	named, plain := parse(t, everything), parse(t, `{}`)
	got := []string{named.AgentName(0), named.AgentName(1), named.ArmName(1), plain.AgentName(2), plain.ArmName(1)}
	if want := []string{"Oslo", "Agent 2", "B", "Agent 3", "Arm 2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMethodNamesAreAllDifferent(t *testing.T) {
	s := parse(t, `{"methods": [{"kind": "drfc"}, {"kind": "drfc", "name": ""}, {"kind": "ucb", "name": "DRFC 2"}, {"kind": "drfc"}]}`)
	if got, want := s.MethodNames(), []string{"DRFC", "DRFC 3", "DRFC 2", "DRFC 4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
