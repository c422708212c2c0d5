package replay

import (
	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/scenario"
)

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

// describeLegacy owns up to the guess of a code page, if one was made for this name.
func describeLegacy(steps *prose, noun, name string) {
	if name != "" {
		steps.add("Some %ss' names are not UTF-8, and were read as Windows-1252, such as %s. If that looks wrong, save the file as UTF-8.",
			noun, quote(name))
	}
}

func (r *roster) describe(steps *prose) {
	describeLegacy(steps, r.noun, r.legacy)
	if r.merged[0] != "" {
		steps.add("Merged the %ss whose names are spelt almost alike, such as %s into %s.", r.noun, quote(r.merged[0]), quote(r.merged[1]))
	}
}
