package replay

import (
	"math"
	"math/bits"
	"regexp"
	"time"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/replay/internal/tabular"
)

// timeUnit is what a time column holds.
type timeUnit int

const (
	dateUnit timeUnit = iota
	compactUnit
	unixUnit
	excelUnit
	roundUnit
)

// The times that can be binned: round numbers that a float holds exactly, and years of four digits.
const (
	maxRound   = 1e15
	maxSeconds = 253402300799
	minSeconds = -30610224000
)

var orders = []struct {
	order         cell.Order
	option, words string
}{{cell.DayFirst, "dmy", "day first"}, {cell.MonthFirst, "mdy", "month first"}, {cell.YearFirst, "ymd", "year first"}}

// timeReader turns a column into seconds since 1970, or into round numbers.
type timeReader struct {
	log  *logSource
	unit timeUnit
	// perSecond is the number of a Unix time's units in a second.
	perSecond int64
	// order is 0 until it is given or a date needs it. witness is the line that proved it.
	order   cell.Order
	witness int
	shifted bool
	// example is the first cell read, with its reading.
	example     string
	exampleTime int64
}

func newTimeReader(log *logSource) timeReader {
	t := timeReader{log: log}
	switch log.format.TimeFormat {
	case "":
		t.detect(log.tables[0])
	case "unix":
		t.unit, t.perSecond = unixUnit, 1
	case "unix-ms":
		t.unit, t.perSecond = unixUnit, 1000
	case "excel":
		t.unit = excelUnit
	case "round":
		t.unit = roundUnit
	}
	for _, o := range orders {
		if o.option == log.format.TimeFormat {
			t.order = o.order
		}
	}
	return t
}

var dateHeader = regexp.MustCompile(`(?i)(^|[^a-z])(date|datetime|timestamp|datum|fecha)($|[^a-z])`)

// isExcelDay holds for Excel's numbers of the days from 1982 to 2050.
func isExcelDay(number float64) bool { return number >= 30_000 && number <= 55_000 }

// detect takes numbers for Unix times where they would fall from 1973 to 2100, for Excel's days
// where they could be and are headed as dates, and else for rounds.
func (t *timeReader) detect(table *layout) {
	const earliest, latest = 1e8, 4.1e9
	column := table.columns[timeRole]
	if !table.mostly(column, isNumber) {
		return
	}
	if table.mostly(column, func(text []byte) bool { _, ok := cell.ParseCompact(text); return ok }) {
		t.unit = compactUnit
		return
	}
	t.unit = roundUnit
	if dateHeader.MatchString(table.headers[column]) && table.mostly(column, func(text []byte) bool {
		number, _ := cell.ParseNumber(text)
		return isExcelDay(number.Value)
	}) {
		t.unit = excelUnit
	}
	for _, perSecond := range []int64{1, 1e3, 1e6, 1e9} {
		if table.mostly(column, func(text []byte) bool {
			number, _ := cell.ParseNumber(text)
			return number.Value >= earliest*float64(perSecond) && number.Value < latest*float64(perSecond)
		}) {
			t.unit, t.perSecond = unixUnit, perSecond
		}
	}
}

func (t *timeReader) read(text []byte) (moment int64, err *Error) {
	if t.unit == dateUnit {
		moment, err = t.readDate(text)
	} else {
		moment, err = t.readNumber(text)
	}
	if t.example == "" && err == nil {
		t.example, t.exampleTime = cell.Text(text), moment
	}
	return moment, err
}

func badTime(text []byte, what string) *Error {
	return fail("%s is not %s.", quote(cell.Text(text)), what).skippable("an unreadable time")
}

func (t *timeReader) readNumber(text []byte) (int64, *Error) {
	if t.unit == compactUnit {
		if moment, ok := cell.ParseCompact(text); ok {
			return moment, nil
		}
		return 0, badTime(text, "a date such as 20130403, as the first rows are").fix("time_format", "round", "The times are round numbers")
	}
	number, ok := cell.ParseNumber(text)
	if !ok || number.Percent {
		return 0, badTime(text, "a number, as the other times are")
	}
	value := number.Value
	switch t.unit {
	case roundUnit:
		if number.Doubt != 0 {
			var err *Error
			if value, err = t.log.rewards.settle(number, text, true); err != nil {
				return 0, err
			}
		}
		if value != math.Floor(value) || math.Abs(value) > maxRound {
			return 0, badTime(text, "a date or a round number").fix("time_format", "excel", "The times are Excel's day numbers").
				fix("time_format", "unix", "The times are seconds")
		}
		return int64(value), nil
	case excelUnit:
		value = float64(tabular.ExcelSeconds(min(max(value, -1e9), 1e9)))
	default:
		value = math.Floor(value / float64(t.perSecond))
	}
	if value < minSeconds || value > maxSeconds {
		return 0, badTime(text, "a time between the years 1000 and 9999")
	}
	return int64(value), nil
}

func (t *timeReader) readDate(text []byte) (int64, *Error) {
	date, ok := cell.ParseDate(text)
	if !ok {
		return 0, badTime(text, "a date that can be read. Write it as 2013-04-03 or 2013-04-03 17:00, with any zone as +02:00")
	}
	t.shifted = t.shifted || date.Shifted
	if date.Orders != 0 && t.order == 0 {
		if err := t.settleOrder(text, date); err != nil {
			return 0, err
		}
	}
	if date.Orders != 0 && date.Orders&t.order == 0 {
		return 0, badTime(text, "a date with the "+t.orderInWords())
	}
	return date.Unix(t.order), nil
}

// settleOrder searches the log for dates that only one order can explain.
func (t *timeReader) settleOrder(text []byte, date cell.Date) *Error {
	possible := date.Orders
	spans := [3]span{emptySpan, emptySpan, emptySpan}
	// A fault in the file ends the search early, and is met again by the reading that it serves.
	_ = t.log.eachValue(func(other []byte, _, line int) error {
		if date, _ := cell.ParseDate(other); date.Orders&possible != 0 {
			if date.Orders&possible != possible || t.witness == 0 {
				possible, t.witness = possible&date.Orders, line
			}
			for i, o := range orders {
				spans[i].include(date.Unix(o.order))
			}
		}
		if bits.OnesCount8(uint8(possible)) == 1 {
			return errStop
		}
		return nil
	}, timeRole)
	// Most dates with short years could also be year first, but days read as years span decades.
	for i, o := range orders[:2] {
		if possible&o.order != 0 && spans[i].length() < spans[2].length() {
			possible &^= cell.YearFirst
		}
	}
	if bits.OnesCount8(uint8(possible)) == 1 {
		t.order = possible
		return nil
	}
	err := fail("The date %s is ambiguous, and no other date in the log settles the order of day and month.", quote(cell.Text(text)))
	for _, o := range orders {
		if possible&o.order != 0 {
			err = err.fix("time_format", o.option, "Dates have the "+o.words+": this is "+utc(date.Unix(o.order)).Format("2 January 2006"))
		}
	}
	return err
}

func (t *timeReader) orderInWords() string {
	text := orders[t.order>>1].words
	if t.witness > 0 {
		text += ", as line " + words.Whole(t.witness) + " shows"
	}
	return text
}

func utc(seconds int64) time.Time { return time.Unix(seconds, 0).UTC() }

func (t *timeReader) describe(steps *prose) {
	if t.unit == roundUnit {
		steps.add("Read the times as round numbers.")
		return
	}
	how, shape := "dates", "2 January 2006"
	switch {
	case t.unit == unixUnit:
		how = "Unix " + map[int64]string{1: "seconds", 1e3: "milliseconds", 1e6: "microseconds", 1e9: "nanoseconds"}[t.perSecond] + ", in UTC"
	case t.unit == excelUnit:
		how = "Excel's day numbers"
	case t.order != 0:
		how = "dates with the " + t.orderInWords()
	}
	if t.exampleTime%secondsPerDay != 0 {
		shape += ", 15:04"
	}
	steps.add("Read the times as %s: %s is %s.", how, quote(t.example), utc(t.exampleTime).Format(shape))
	if t.shifted {
		steps.add("Moved the times that have an offset to UTC.")
	}
}
