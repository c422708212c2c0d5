package cell

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]Number{
		"0,5": {Value: 0.5, Mark: ','}, ".25": {Value: 0.25, Mark: '.'}, "−1e-2": {Value: -0.01}, "45 %": {Value: 0.45, Percent: true},
		"1,234": {Value: 1.234, Doubt: ','}, "0.123": {Value: 0.123, Mark: '.'}, "1.234,5": {Value: 1234.5, Mark: ','},
		"1,234,567": {Value: 1234567, Mark: '.'}, "12 345": {Value: 12345},
	} {
		if got, ok := ParseNumber([]byte(text)); !ok || got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
	for _, text := range []string{"", "-", "%", "1,2,3", "3.4.2013", "1 2", "inf", "NaN", "1e999", "0x10", "5 stars"} {
		if got, ok := ParseNumber([]byte(text)); ok {
			t.Errorf("%q was read as %v", text, got.Value)
		}
	}
}

func TestDatesThatNoCalendarHasAreRefused(t *testing.T) {
	for _, text := range []string{"2013-02-29", "31/31/2013", "2013-04-03 25:00", "Apr-13", "2013.5", "2013-W54", "2013-04-03 13:00 PM", "3 April"} {
		if _, ok := ParseDate([]byte(text)); ok {
			t.Errorf("%q was read", text)
		}
	}
}

// FuzzDate writes a moment with package time, and reads it back.
func FuzzDate(f *testing.F) {
	f.Add(int64(1364947200), int8(0))
	f.Add(int64(951868799), int8(-22))
	f.Fuzz(func(t *testing.T, seconds int64, quarterHours int8) {
		seconds %= 20_000_000_000
		moment := time.Unix(seconds, 0)
		zone := time.FixedZone("", int(quarterHours)%56*900)
		for text, order := range map[string]Order{
			moment.UTC().Format(time.DateTime): 0, moment.In(zone).Format(time.RFC3339): 0, moment.In(zone).Format(time.RFC1123Z): 0,
			moment.UTC().Format("1/2/2006 3:04:05 PM"): MonthFirst, moment.UTC().Format("02.01.2006 15:04:05"): DayFirst,
		} {
			if date, ok := ParseDate([]byte(text)); !ok || date.Orders&order != order || date.Unix(order) != seconds {
				t.Errorf("%s: got %d, want %d", text, date.Unix(order), seconds)
			}
		}
	})
}

// FuzzCell gives any bytes to every reader, and holds numbers to strconv where both take them.
func FuzzCell(f *testing.F) {
	for _, text := range []string{"0.1", "1.234", "-12e3", "1 234,5%", `="007"`, "Caf\xe9", "3rd April, 2013 5:00 pm +02:00", "2013 Q2"} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if name := Text(raw); !utf8.ValidString(name) || strings.ContainsAny(name, "\x00\r\n") || !utf8.ValidString(Likeness(name)) {
			t.Errorf("the name is %q", name)
		}
		text := Trim(raw)
		ParseDate(text)
		ParseCompact(text)
		got, ok := ParseNumber(text)
		want, err := strconv.ParseFloat(string(text), 64)
		if ok && (math.IsNaN(got.Value) || math.IsInf(got.Value, 0) || err == nil && got.Value != want) {
			t.Errorf("got %v, want %v", got.Value, want)
		}
	})
}
