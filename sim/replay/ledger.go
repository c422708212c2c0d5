package replay

import (
	"fmt"
	"slices"
	"strings"

	"drfclab/sim/internal/words"
)

// Skip counts the rows that were skipped for one reason.
type Skip struct {
	Reason string `json:"reason"`
	Rows   int    `json:"rows"`
	// File and Line place the first of them.
	File string `json:"file"`
	Line int    `json:"line"`
}

// ledger accounts for every row below a header.
type ledger struct {
	used    int
	skipped []Skip
}

func (l *ledger) skip(reason, file string, line int) {
	at := slices.IndexFunc(l.skipped, func(s Skip) bool { return s.Reason == reason })
	if at < 0 {
		at, l.skipped = len(l.skipped), append(l.skipped, Skip{Reason: reason, File: file, Line: line})
	}
	l.skipped[at].Rows++
}

func (l *ledger) read() int {
	rows := l.used
	for _, skip := range l.skipped {
		rows += skip.Rows
	}
	return rows
}

// describe accounts for every row.
func (l *ledger) describe() string {
	if len(l.skipped) == 0 {
		return fmt.Sprintf("Read %s, and skipped none.", words.Counted(l.read(), "row"))
	}
	var reasons []string
	several := slices.ContainsFunc(l.skipped, func(skip Skip) bool { return skip.File != l.skipped[0].File })
	for _, skip := range l.skipped {
		place := "line " + words.Whole(skip.Line)
		if skip.Rows > 1 {
			place = "the first on " + place
		}
		if several {
			place += " of " + skip.File
		}
		reasons = append(reasons, fmt.Sprintf("%s, %s (%s)", skip.Reason, words.Counted(skip.Rows, "row"), place))
	}
	return fmt.Sprintf("Read %s, and skipped %s: %s.", words.Counted(l.read(), "row"), words.Whole(l.read()-l.used), strings.Join(reasons, "; "))
}
