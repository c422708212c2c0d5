package scenario

import (
	"cmp"
	"slices"
	"strconv"
)

// AgentName returns the name of the agent with the given index from 0, or "Agent 3" for index 2.
func (s *Scenario) AgentName(index int) string {
	return nameOr(s.AgentNames, index, "Agent ")
}

// ArmName returns the name of the arm with the given index from 0, or "Arm 2" for index 1.
func (s *Scenario) ArmName(index int) string {
	return nameOr(s.ArmNames, index, "Arm ")
}

func nameOr(names []string, index int, prefix string) string {
	if index >= 0 && index < len(names) && names[index] != "" {
		return names[index]
	}
	return prefix + position(index)
}

// MethodNames returns a different label for each method: its name, with " 2", " 3" and so on added
// to a name that came before.
func (s *Scenario) MethodNames() []string {
	given := make([]string, len(s.Methods))
	for i := range s.Methods {
		given[i] = cmp.Or(s.Methods[i].Name, s.Methods[i].About().Name)
	}
	labels := slices.Clone(given)
	for i, name := range given {
		if !slices.Contains(given[:i], name) {
			continue
		}
		label := name
		for n := 2; slices.Contains(labels, label); n++ {
			label = name + " " + strconv.Itoa(n)
		}
		labels[i] = label
	}
	return labels
}
