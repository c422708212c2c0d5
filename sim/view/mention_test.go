package view

import "testing"

func TestMentionLowersOnlyNumberedNames(t *testing.T) {
	for name, want := range map[string]string{
		"Arm 12": "arm 12", "Agent 3": "agent 3", "Agent Smith": "Agent Smith", "Arm": "Arm", "Gate 4": "Gate 4", "": "",
	} {
		if got := Mention(name); got != want {
			t.Errorf("Mention(%q) = %q, want %q", name, got, want)
		}
	}
}
