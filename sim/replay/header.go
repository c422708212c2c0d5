package replay

import (
	"slices"
	"strconv"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/replay/internal/tabular"
)

// The roles of a log's columns.
const (
	timeRole = iota
	agentRole
	armRole
	rewardRole
	countRole
	roles
)

var roleNames = [roles]string{"time", "agent", "arm", "reward", "count"}

func (f *Format) columns() [roles]*string {
	return [roles]*string{&f.Time, &f.Agent, &f.Arm, &f.Reward, &f.Count}
}

// layout is where things are in one table.
type layout struct {
	*tabular.Table
	// headers has an entry for each column, empty where the column has no name.
	headers []string
	// headerLine is 0 in a table without a header.
	headerLine int
	// body is the sample of rows below the header.
	body []tabular.Row
	// columns gives the index of each role's column, or -1.
	columns [roles]int
	// byContent lists the roles that were guessed with no help from a header, dates aside.
	byContent []int
}

// newLayout finds a table's header, below any title. wanted lists headers that it may hold.
func newLayout(part *tabular.Part, sheet string, wanted ...string) (*layout, error) {
	table, err := part.Table(sheet)
	if err != nil {
		return nil, asError(err)
	}
	l := &layout{Table: table, body: table.Sample}
	if len(table.Sample) == 0 {
		return nil, l.whyNoRows()
	}
	at := findHeader(table, wanted)
	l.headers = make([]string, len(table.Sample[at].Cells))
	if l.body = table.Sample[at:]; !looksLikeData(table.Sample[at]) || countNamed(table.Sample[at], wanted) > 1 {
		l.headerLine, l.body = table.Sample[at].Line, table.Sample[at+1:]
		for i, header := range table.Sample[at].Cells {
			l.headers[i] = cell.Text(header)
		}
		l.headers[0] = strings.TrimPrefix(l.headers[0], "# ") // as NumPy writes a header
	} else if at > 0 {
		l.headerLine = table.Sample[at-1].Line
	}
	return l, nil
}

// whyNoRows reads a table that gave no sample, to meet the fault in it.
func (l *layout) whyNoRows() error {
	err := eachRow(l.Table, nil, func([][]byte, int) error { return errStop })
	if err == nil {
		err = fail("It has no rows near its start.")
	}
	return inFile(l.Part.Name, err)
}

// findHeader picks the sample's row that names most of the wanted columns. Failing that, it picks
// the first row that is about as full as the table's rows are: a title has a cell or two.
func findHeader(table *tabular.Table, wanted []string) int {
	best, most := -1, 1
	for i, row := range table.Sample {
		if named := countNamed(row, wanted); named > most {
			best, most = i, named
		}
	}
	if best >= 0 {
		return best
	}
	width := table.Width()
	return max(0, slices.IndexFunc(table.Sample, func(row tabular.Row) bool {
		return tabular.Filled(row.Cells) >= min(width, max(3, width-1))
	}))
}

func countNamed(row tabular.Row, wanted []string) int {
	named := 0
	for _, name := range wanted {
		if _, isNumber := cell.Whole([]byte(name)); name != "" && !isNumber {
			key := cell.Key(name)
			if slices.ContainsFunc(row.Cells, func(header []byte) bool { return cell.Key(cell.Text(header)) == key }) {
				named++
			}
		}
	}
	return named
}

// looksLikeData holds for a row with a date or a number in it, as every row of a log has.
func looksLikeData(row tabular.Row) bool {
	values := 0
	for _, text := range row.Cells {
		if isDate(cell.Trim(text)) || isNumber(cell.Trim(text)) {
			values++
		}
	}
	return values >= 2 || values == 1 && isDate(cell.Trim(row.Cells[0]))
}

func isDate(text []byte) bool {
	_, ok := cell.ParseDate(text)
	return ok
}

func isNumber(text []byte) bool {
	_, ok := cell.ParseNumber(text)
	return ok
}

// find gives the column that a header or a number names, or -1. An exact header comes first.
func (l *layout) find(name string) (int, *Error) {
	name = cell.Text([]byte(name))
	for _, same := range []func(string) bool{
		func(header string) bool { return header == name },
		func(header string) bool { return cell.Key(header) == cell.Key(name) },
	} {
		at := slices.IndexFunc(l.headers, same)
		if at < 0 {
			continue
		}
		if again := slices.IndexFunc(l.headers[at+1:], same); again >= 0 {
			return -1, fail("Columns %d and %d are both headed %s. Give the one that you mean by its number.", at+1, at+again+2, quote(name))
		}
		return at, nil
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(l.headers) {
		return number - 1, nil
	}
	return -1, nil
}

// reference is the shortest way to name a column: its header if that is unique, else its number.
func (l *layout) reference(column int) string {
	if found, _ := l.find(l.headers[column]); found == column && l.headers[column] != "" {
		return l.headers[column]
	}
	return strconv.Itoa(column + 1)
}

// label names a column in a sentence.
func (l *layout) label(column int) string {
	if l.headers[column] == "" {
		return "column " + strconv.Itoa(column+1)
	}
	return quote(l.headers[column])
}

// assign finds the column of each role that the format names.
func (l *layout) assign(format Format) error {
	for role, name := range format.columns() {
		if l.columns[role] = -1; *name == "" {
			continue
		}
		column, err := l.find(*name)
		if err == nil && column < 0 {
			err = fail("There is no column %s for the %s. %s", quote(*name), roleNames[role], l.listColumns())
		} else if other := slices.Index(l.columns[:role], column); err == nil && other >= 0 {
			err = fail("The %s and the %s cannot both be %s.", roleNames[other], roleNames[role], l.label(column))
		}
		if err != nil {
			return l.atHeader(err)
		}
		l.columns[role] = column
	}
	return nil
}

func (l *layout) hasHeader() bool {
	return slices.ContainsFunc(l.headers, func(header string) bool { return header != "" })
}

func (l *layout) listColumns() string {
	if !l.hasHeader() {
		return "The table has no header, so give its " + words.Counted(len(l.headers), "column") + " by number."
	}
	var labels []string
	for column := range l.headers {
		labels = append(labels, l.label(column))
	}
	if len(labels) == 1 {
		return "The only column is " + labels[0] + "; cells must be separated by commas, semicolons, tabs or bars."
	}
	return "The columns are " + series(labels, "and") + "."
}

func (l *layout) atHeader(err *Error) *Error {
	err.File, err.Line = l.Part.Name, max(l.headerLine, 1)
	return err
}

// at places an error in a column, counted from 0.
func (l *layout) at(column int, err *Error) *Error {
	if err.Column == 0 {
		if err.Column = column + 1; column < len(l.headers) {
			err.Header = l.headers[column]
		}
	}
	return err
}

// sample returns the trimmed cells of a column in the sample, without the missing ones.
func (l *layout) sample(column int) [][]byte {
	var values [][]byte
	for _, row := range l.body {
		if column < len(row.Cells) && tabular.Filled(row.Cells) > 1 && !cell.IsMissing(cell.Trim(row.Cells[column])) {
			values = append(values, cell.Trim(row.Cells[column]))
		}
	}
	return values
}
