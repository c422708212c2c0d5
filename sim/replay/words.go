package replay

import (
	"fmt"
	"strconv"
	"strings"

	"drfclab/sim/internal/words"
)

// quoteLength is how much of a user's text a message repeats.
const quoteLength = 40

func shorten(text string, length int) string {
	if runes := []rune(text); len(runes) > length {
		return string(runes[:length-1]) + "…"
	}
	return text
}

func quote(text string) string { return `"` + shorten(text, quoteLength) + `"` }

func sentence(text string) string {
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// whole writes 1,234,567.
func whole[N int | int64 | float64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// counted writes "1 row" or "1,200 rows".
func counted[N int | int64 | float64](n N, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return whole(n) + " " + noun
}

// series writes "a, b and c", and cuts a long list short.
func series(items []string, conjunction string) string {
	const most = 24
	if len(items) > most {
		items = append(items[:most-1:most-1], whole(len(items)-most+1)+" more")
	}
	return words.Series(items, conjunction)
}

// gap writes a difference of means to three decimals, or to five if it is as small as clicks' are.
func gap(difference float64) string {
	if difference > 0 && difference < 0.002 {
		return fmt.Sprintf("%.5f", difference)
	}
	return fmt.Sprintf("%.3f", difference)
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

// prose collects sentences.
type prose []string

func (p *prose) add(format string, args ...any) { *p = append(*p, fmt.Sprintf(format, args...)) }
