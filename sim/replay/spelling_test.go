package replay

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"drfclab/sim/internal/replaytest"
	"drfclab/sim/internal/words"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return packed.String()
}

func zipped(name, text string) string {
	return string(replaytest.Zip("export", map[string][]byte{name: []byte(text)}))
}

// workbook has another library write the rows, with date cells, under a title on its second sheet.
func workbook(rows []row, from1904 bool) string {
	book := excelize.NewFile()
	must(0, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	must(0, book.SetCellValue("Sheet1", "A1", "The sales are on the next sheet"))
	must(book.NewSheet("Sales"))
	must(0, book.SetCellValue("Sales", "B1", "Spring sales"))
	must(0, book.SetSheetRow("Sales", "B3", &[]any{"Date", "Store", "Offer", "Sales", "Visits"}))
	percent := must(book.NewStyle(&excelize.Style{NumFmt: 9}))
	for i, r := range rows {
		values := []any{r.time, r.agent, r.arm, r.reward, r.count}
		if at := fmt.Sprint("E", i+4); i%2 == 0 {
			values[3] = r.reward / r.count
			must(0, book.SetCellStyle("Sales", at, at, percent))
		}
		must(0, book.SetSheetRow("Sales", fmt.Sprint("B", i+4), &values))
	}
	return must(book.WriteToBuffer()).String()
}

// spellings gives the same log as people and their programs save it.
func spellings(rows []row) map[string]string {
	clean := shopLog(rows, time.DateOnly)
	_, body, _ := strings.Cut(clean, "\n")
	separated := func(separator string, when func(row) any, numbers func(row) (reward, count any)) string {
		return written(strings.Join(strings.Fields("date store offer sales visits"), separator), rows, func(r row) string {
			reward, count := numbers(r)
			return strings.Join([]string{fmt.Sprint(when(r)), quoted(r.agent), quoted(r.arm), fmt.Sprint(reward), fmt.Sprint(count)}, separator)
		})
	}
	iso := func(r row) any { return r.time.Format(time.DateOnly) }
	plain := func(r row) (any, any) { return r.reward, r.count }
	backwards := slices.Clone(rows)
	slices.Reverse(backwards)
	files := map[string]string{
		"byte-order mark": "\ufeff" + clean,
		"UTF-16LE":        must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"bare UTF-16BE":   must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
		"Windows-1252":    must(charmap.Windows1252.NewEncoder().String(clean)),
		"decomposed":      strings.ReplaceAll(clean, "ö", "o\u0308"),
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"no last newline": strings.TrimSpace(clean),
		"empty rows":      strings.ReplaceAll(clean, "\n", "\n\n,,,,\n"),
		"odd headers":     " DATE , Store,\"offer \",SALES,Visits\u00a0\n" + body,
		"title and note":  "Spring sales, by day\n\n" + clean + "Source: the tills\n",
		"unsorted":        shopLog(backwards, time.DateOnly),
		"tabs":            separated("\t", iso, plain),
		"decimal commas": separated(";", iso, func(r row) (any, any) {
			return fmt.Sprintf("%g,0", r.reward), fmt.Sprintf("%g,00", r.count)
		}),
		"percentages": separated(";", iso, func(r row) (any, any) { return fmt.Sprintf("%g,0 %%", 100*r.reward/r.count), r.count }),
		"thousands": separated(",", iso, func(r row) (any, any) {
			return quoted(words.Whole(1001 * r.reward)), quoted(words.Whole(1001 * r.count))
		}),
		"Unix seconds":      separated(",", func(r row) any { return r.time.Unix() }, plain),
		"Unix milliseconds": separated(",", func(r row) any { return r.time.UnixMilli() }, plain),
		"Excel's numbers":   separated(",", func(r row) any { return r.time.Unix()/secondsPerDay + 25569 }, plain),
		"gzip":              gzipped(clean),
		"zip":               zipped("log.csv", clean),
		"xlsx":              workbook(rows, false),
		"xlsx from 1904":    workbook(rows, true),
		"zipped xlsx":       zipped("log.xlsx", workbook(rows, false)),
	}
	for _, layout := range []string{
		"02/01/2006", "1/2/2006", "2.1.2006", "01/02/06", "2006/01/02", "20060102", "2-Jan-06", "January 2, 2006",
		time.DateTime, time.RFC3339, time.RFC1123, "1/2/2006 3:04 PM", "2006-01-02T15:04:05.000-07:00",
	} {
		files[layout] = shopLog(rows, layout)
	}
	return files
}

func TestEverySpellingGivesTheSameScenario(t *testing.T) {
	rows := shopRows()
	want := imported(t, byMonth, shopLog(rows, time.DateOnly)).Scenario
	for name, content := range spellings(rows) {
		for _, o := range []Options{byMonth, {Binning: byMonth.Binning}} {
			result, err := attempt(o, file("log.csv", content))
			if err != nil {
				t.Errorf("%s: %v", name, err)
			} else if diff := cmp.Diff(string(want.Compact()), string(result.Scenario.Compact())); diff != "" || len(result.Warnings) > 0 {
				t.Errorf("%s: %v\n%s", name, result.Warnings, diff)
			}
		}
	}
}

func TestRewardsMayBeWordsRatingsOrScaled(t *testing.T) {
	for _, c := range []struct {
		success, failure string
		format           Format
	}{
		{"1", "0", Format{}}, {"Yes", "no", Format{}}, {"TRUE", "False", Format{}}, {"100%", "0%", Format{}}, {"1,0", "0,0", Format{}},
		{"4", "3,5", Format{Threshold: new(4.0)}}, {"100", "0", Format{Scale: 100}},
	} {
		text := strings.NewReplacer("S", c.success, "F", c.failure).Replace("t;agent;arm;reward\n1;a;x;S\n1;a;x;F\n1;a;y;F\n1;a;x;S\n1;a;x;S\n")
		if got := imported(t, Options{Format: c.format}, text).Scenario.World.Table[0].Means[0]; !slices.Equal(got, []float64{0.75, 0}) {
			t.Errorf("%s and %s give %v", c.success, c.failure, got)
		}
	}
}

func TestBinsEndWhereTheCalendarDoes(t *testing.T) {
	text := "time,agent,arm,reward\n"
	for _, moment := range []string{"2012-12-30 23:59:59", "2012-12-31 00:00:00", "2013-01-01T00:30:00+01:00", "2013-01-01 00:00:00"} {
		text += moment + ",a,x,1\n" + moment + ",a,y,0\n"
	}
	for bin, want := range map[string]string{
		"day": "2012-12-30:1 2012-12-31:2 2013-01-01:1", "week": "2012-12-24:1 2012-12-31:3", "month": "2012-12:3 2013-01:1",
		"quarter": "2012 Q4:3 2013 Q1:1", "2": "2012-12-30 23:59:2 2012-12-31 12:00:2",
	} {
		var got []string
		for _, b := range imported(t, Options{Binning: Binning{Bin: bin}}, text).Diagnosis.Bins {
			got = append(got, fmt.Sprint(b.Label, ":", b.Trials/2))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("by %s: got %v, want %s", bin, got, want)
		}
	}
}
