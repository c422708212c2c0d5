package view

import "strings"

// Mention returns a name as it stands in the middle of a sentence: "Arm 2" becomes "arm 2", and
// "Agent 3" becomes "agent 3". Any other name is the user's own, and keeps its case.
func Mention(name string) string {
	kind, number, _ := strings.Cut(name, " ")
	if kind != "Arm" && kind != "Agent" || number == "" || strings.Trim(number, "0123456789") != "" {
		return name
	}
	return "a" + name[1:]
}
