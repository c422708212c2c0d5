package replay

import (
	"errors"
	"io"
	"slices"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/replay/internal/tabular"
	"drfclab/sim/scenario"
)

// source is something that can be read, any number of times, as records.
type source interface {
	// scan visits every usable row in turn. The record is reused.
	scan(report reporter, visit func(*record)) (*ledger, error)
	// describe says how the rows were read, once they have been.
	describe(steps *prose)
	// names gives the agents and the arms, by the numbers that records use.
	names() (agents, arms []string)
	// dated tells seconds since 1970 from round numbers.
	dated() bool
}

// record is one row of a log. A film's rating counts for each of its genres, so a row may have
// several arms.
type record struct {
	time  int64
	agent int
	arms  []int
	counts
}

// counts sums rewards, which lie in [0, 1].
type counts struct{ trials, sum, squares float64 }

func (c *counts) add(other counts) {
	c.trials += other.trials
	c.sum += other.sum
	c.squares += other.squares
}

func (c counts) mean() float64 { return c.sum / c.trials }

// reporter hears the share of a reading that is done, and may end it.
type reporter func(done float64) error

// within maps a step's progress to a stretch of the whole.
func (r reporter) within(from, to float64) reporter {
	if r == nil {
		return nil
	}
	return func(done float64) error { return r(from + min(done, 1)*(to-from)) }
}

// errStop ends eachRow early, without an error.
var errStop = errors.New("stop")

// eachRow visits a table's rows with their lines, and places any *Error from visit at that line.
func eachRow(table *tabular.Table, report reporter, visit func(cells [][]byte, line int) error) error {
	const reportEvery = 1 << 15
	rows, err := table.Rows()
	if err != nil {
		return inFile(table.Part.Name, err)
	}
	for count := 0; ; count++ {
		if report != nil && count%reportEvery == 0 {
			if err := report(rows.Done()); err != nil {
				return err
			}
		}
		cells, err := rows.Next()
		if err == nil {
			err = visit(cells, rows.Line())
		}
		if err == nil {
			continue
		}
		if errors.Is(err, io.EOF) || errors.Is(err, errStop) {
			return nil
		}
		if e, ok := errors.AsType[*Error](err); ok && e.Line == 0 {
			e.Line = rows.Line()
		}
		return inFile(table.Part.Name, err)
	}
}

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

// roster numbers the names of agents or arms as they are met.
type roster struct {
	noun  string
	limit int
	names []string
	// byName is keyed by the cleaned name, and bySpelling by a cell's own bytes.
	byName, bySpelling map[string]int
	// legacy is set once a name has been read as Windows-1252.
	legacy string
	// merging keys byName by likeness, and merged is a name with the one that it was taken for.
	merging bool
	merged  [2]string
}

func newRoster(noun string, limit int) *roster {
	return &roster{noun: noun, limit: limit, byName: map[string]int{}, bySpelling: map[string]int{}}
}

func (r *roster) number(spelling []byte) (int, *Error) {
	if number, known := r.bySpelling[string(spelling)]; known {
		return number, nil
	}
	name := cell.Text(spelling)
	key := name
	if r.merging {
		key = cell.Likeness(name)
	}
	number, known := r.byName[key]
	switch {
	case known && name != r.names[number]:
		r.merged = [2]string{name, r.names[number]}
	case known:
	case len([]rune(name)) > scenario.MaxNameLength:
		return 0, fail("The name %s is longer than %d characters, the limit. Is a quotation mark left open?", quote(name), scenario.MaxNameLength)
	case len(r.names) == r.limit:
		return 0, fail("There are more than %s distinct %ss, the limit. Choose a column that groups the rows more coarsely.", words.Whole(r.limit), r.noun)
	default:
		number, r.byName[key], r.names = len(r.names), len(r.names), append(r.names, name)
	}
	if cell.IsLegacy(spelling) && r.legacy == "" {
		r.legacy = name
	}
	if len(r.bySpelling) < 2*r.limit && len(spelling) <= 4*scenario.MaxNameLength {
		r.bySpelling[string(spelling)] = number
	}
	return number, nil
}
