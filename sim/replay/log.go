package replay

import (
	"slices"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/replay/internal/tabular"
)

// logSource reads tables with time, agent, arm and reward columns.
type logSource struct {
	format Format
	tables []*layout
	// guessed lists the roles whose columns were not given.
	guessed      []int
	agents, arms *roster
	times        timeReader
	rewards      rewardReader
}

// firstLayout finds the given columns of a log, and guesses the others.
func firstLayout(part *tabular.Part, format Format) (*layout, []int, error) {
	l, err := newLayout(part, format.Sheet, format.Time, format.Agent, format.Arm, format.Reward, format.Count)
	if err == nil {
		err = l.assign(format)
	}
	if err != nil {
		return nil, nil, err
	}
	return l, l.guess(), nil
}

// named returns the format with every column that the layout has found written into it.
func (l *layout) named(format Format) Format {
	for role, name := range format.columns() {
		if l.columns[role] >= 0 {
			*name = l.reference(l.columns[role])
		}
	}
	return format
}

func newLogSource(parts []*tabular.Part, format Format) (*logSource, error) {
	first, guessed, err := firstLayout(parts[0], format)
	if err != nil {
		return nil, err
	}
	if len(first.body) == 0 && len(parts) == 1 {
		return nil, first.whyNoBody()
	}
	if role := slices.Index(first.columns[:countRole], -1); role >= 0 {
		return nil, first.atHeader(fail("No column looks like the %s. A log needs a time, an agent, an arm and a reward. %s",
			roleNames[role], first.listColumns()))
	}
	s := &logSource{
		format: first.named(format), tables: []*layout{first}, guessed: guessed,
		agents: newRoster("agent", maxAgents), arms: newRoster("arm", maxArms),
	}
	s.agents.merging, s.arms.merging = format.MergeNames, format.MergeNames
	for _, part := range parts[1:] {
		next, _, err := firstLayout(part, s.format)
		if err != nil {
			return nil, err
		}
		s.tables = append(s.tables, next)
	}
	s.times, s.rewards = newTimeReader(s), newRewardReader(s)
	return s, nil
}

// whyNoBody reads on below a header that has no sample beneath it, to meet any fault there.
func (l *layout) whyNoBody() error {
	if err := eachRow(l.Table, nil, func([][]byte, int) error { return nil }); err != nil {
		return err
	}
	return l.atHeader(fail("There are no rows below the header. %s", l.listColumns()))
}

func (s *logSource) names() (agents, arms []string) { return s.agents.names, s.arms.names }
func (s *logSource) dated() bool                    { return s.times.unit != roundUnit }

func (s *logSource) scan(report reporter, visit func(*record)) (*ledger, error) {
	var total, before float64
	for _, table := range s.tables {
		total += float64(table.Part.Size)
	}
	book := &ledger{}
	for _, table := range s.tables {
		reading := logReading{logSource: s, layout: table, book: book, visit: visit, record: record{arms: []int{0}}}
		after := before + float64(table.Part.Size)
		if err := eachRow(table.Table, report.within(before/total, after/total), reading.row); err != nil {
			return nil, err
		}
		before = after
	}
	return book, nil
}

// eachValue visits the cells of some roles in every table, to look for evidence of how to read them.
func (s *logSource) eachValue(visit func(text []byte, role, line int) error, roles ...int) error {
	stopped := false
	for _, table := range s.tables {
		err := eachRow(table.Table, nil, func(cells [][]byte, line int) (err error) {
			for _, role := range roles {
				if column := table.columns[role]; err == nil && line > table.headerLine && column >= 0 && column < len(cells) {
					err = visit(cell.Trim(cells[column]), role, line)
				}
			}
			stopped = err != nil
			return err
		})
		if stopped || err != nil {
			return err
		}
	}
	return nil
}

// logReading is one pass over one table.
type logReading struct {
	*logSource
	*layout
	book   *ledger
	visit  func(*record)
	record record
	// footnote is the error that a line of prose earns if more rows follow it.
	footnote *Error
}

func (r *logReading) row(cells [][]byte, line int) error {
	if line <= r.headerLine {
		return nil
	}
	reason, err := r.read(cells)
	if err != nil {
		if reason, err = r.excuse(cells, line, err); err != nil {
			return err
		}
	}
	if reason != "" {
		r.book.skip(reason, r.Part.Name, line)
		return nil
	}
	if r.footnote != nil {
		return r.footnote
	}
	r.book.used++
	r.visit(&r.record)
	return nil
}

// noValue is the reason for skipping a row that has nothing in a role's column.
var noValue = [roles]string{"no time", "no agent", "no arm", "no reward", "no count"}

// read fills the record, or gives the reason to skip the row.
func (r *logReading) read(cells [][]byte) (skip string, err *Error) {
	if len(cells) != len(r.headers) {
		if err := r.checkWidth(cells); err != nil {
			return "", err
		}
	}
	var texts [roles][]byte
	for role, column := range r.columns {
		if column >= len(cells) {
			return r.lacking(cells, role), nil
		} else if column < 0 {
			continue
		}
		texts[role] = cell.Trim(cells[column])
		if len(texts[role]) == 0 || role != agentRole && role != armRole && cell.IsMissing(texts[role]) {
			return r.lacking(cells, role), nil
		}
	}
	if r.record.time, err = r.times.read(texts[timeRole]); err != nil {
		return "", r.at(r.columns[timeRole], err)
	}
	if r.record.counts, err = r.rewards.read(r.layout, texts[rewardRole], texts[countRole]); err != nil {
		return "", err
	} else if r.record.trials == 0 {
		return skipNoTrials, nil
	}
	if r.record.agent, err = r.agents.number(texts[agentRole]); err != nil {
		return "", r.at(r.columns[agentRole], err)
	}
	if r.record.arms[0], err = r.arms.number(texts[armRole]); err != nil {
		return "", r.at(r.columns[armRole], err)
	}
	return "", nil
}

func (r *logReading) lacking(cells [][]byte, role int) string {
	if tabular.Filled(cells) == 0 {
		return skipEmpty
	}
	return noValue[role]
}

// checkWidth refuses a row of text whose cells may have shifted. A sheet's cells cannot shift, and
// empty cells at the end do no harm.
func (r *logReading) checkWidth(cells [][]byte) *Error {
	width := len(r.headers)
	for width > len(cells) && r.hasHeader() && r.headers[width-1] == "" {
		width--
	}
	if r.Part.IsWorkbook() || tabular.Filled(cells) == 0 || len(cells) >= width && tabular.Filled(cells[width:]) == 0 {
		return nil
	}
	err := fail("The row has %s, and the table has %d.", words.Counted(len(cells), "cell"), len(r.headers))
	if len(cells) > width && r.Delimiter == ',' {
		err.Message += " A cell with a comma in it needs quotation marks."
	}
	return r.at(min(len(cells), width), err.skippable("the wrong number of cells"))
}

// excuse gives the reason to skip a row that could not be read, or else the error.
func (r *logReading) excuse(cells [][]byte, line int, err *Error) (string, *Error) {
	first := cell.Text(cells[0])
	switch {
	case err.skipAs == "":
		return "", err
	case strings.HasPrefix(first, "#") && !strings.HasSuffix(first, "!"):
		return skipComment, nil
	case r.hasHeader() && countNamed(tabular.Row{Cells: cells}, r.headers) >= countRole:
		return skipHeader, nil
	case r.format.SkipBad:
		return err.skipAs, nil
	}
	err.Line = line
	err = err.offerSkip()
	if len(cells) > 2 || !strings.Contains(first, " ") || first[0] <= '9' {
		return "", err
	}
	if r.footnote == nil {
		r.footnote = err
	}
	return skipNote, nil
}

func (s *logSource) describe(steps *prose) {
	for _, table := range s.tables {
		header := ", with no header"
		if table.hasHeader() {
			header = ", with its header on line " + words.Whole(table.headerLine)
		}
		steps.add("Read %s as %s%s.", table.Part.Name, table.Describe(), header)
		if len(table.Sheets) > 1 {
			steps.add("Its other sheets were not read: %s.", series(slices.DeleteFunc(slices.Clone(table.Sheets), func(name string) bool {
				return name == table.Sheet
			}), "and"))
		}
	}
	var columns []string
	for role, column := range s.tables[0].columns {
		if column >= 0 {
			columns = append(columns, roleNames[role]+" from "+s.tables[0].label(column))
			if slices.Contains(s.guessed, role) {
				columns[len(columns)-1] += " (guessed)"
			}
		}
	}
	steps.add("Took the %s.", series(columns, "and"))
	s.times.describe(steps)
	s.rewards.describe(steps)
	for _, names := range []*roster{s.agents, s.arms} {
		names.describe(steps)
	}
}
