// Package words has the turns of phrase that the readers' messages share.
package words

import "strings"

// Clip returns the first characters of a text, and an ellipsis if there were more than longest.
func Clip(text string, longest int) string {
	count := 0
	for i := range text {
		if count == longest {
			return text[:i] + "…"
		}
		count++
	}
	return text
}

// Series writes items as "a, b or c".
func Series(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
