package replay

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

var nearly = cmpopts.EquateApprox(0, 1e-8)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func file[T string | []byte](name string, content T) File {
	return File{name, int64(len(content)), bytes.NewReader([]byte(content))}
}

func attempt(o Options, files ...File) (*Result, error) {
	in, err := Open(files...)
	if err != nil {
		return nil, err
	}
	return in.Import(o)
}

func imported(t *testing.T, o Options, text string) *Result {
	t.Helper()
	result, err := attempt(o, file("log.csv", text))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func checkSteps(t *testing.T, r *Result, phrases ...string) {
	t.Helper()
	steps := strings.Join(r.Steps, "\n")
	for _, phrase := range phrases {
		if !strings.Contains(steps, phrase) {
			t.Errorf("the report lacks %q:\n%s", phrase, steps)
		}
	}
}

// row is a log's row before it is written.
type row struct {
	time          time.Time
	agent, arm    string
	reward, count float64
}

// shopRows has three stores and three offers on every fifth day of four months.
func shopRows() []row {
	random := rand.New(rand.NewPCG(3, 4))
	var rows []row
	for day := 0; day < 120; day += 5 {
		for _, store := range []string{"Köln", "Saint-Étienne", "York, North"} {
			for _, offer := range []string{"10% off", `"Gift"`, "none"} {
				count := float64(20 * (1 + random.IntN(5)))
				rows = append(rows, row{time.Date(2013, 1, 3+day, 0, 0, 0, 0, time.UTC), store, offer, count / 20 * float64(random.IntN(21)), count})
			}
		}
	}
	return rows
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

// written writes rows under a header, one to a line.
func written(header string, rows []row, line func(row) string) string {
	lines := []string{header}
	for _, r := range rows {
		lines = append(lines, line(r))
	}
	return strings.Join(lines, "\n") + "\n"
}

func shopLog(rows []row, dateLayout string) string {
	return written("date,store,offer,sales,visits", rows, func(r row) string {
		return fmt.Sprintf("%s,%s,%s,%g,%g", quoted(r.time.Format(dateLayout)), quoted(r.agent), quoted(r.arm), r.reward, r.count)
	})
}

var byMonth = Options{Format: Format{Time: "date", Agent: "store", Arm: "offer", Reward: "sales", Count: "visits"}, Binning: Binning{Bin: "month"}}

// checkMeans sums the rows in the plainest way, into bins labelled by a time layout.
func checkMeans(t *testing.T, result *Result, rows []row, binLayout string) {
	t.Helper()
	sums, trials := map[[3]string]float64{}, map[[3]string]float64{}
	for _, r := range rows {
		key := [3]string{r.time.Format(binLayout), r.agent, r.arm}
		sums[key], trials[key] = sums[key]+r.reward, trials[key]+r.count
	}
	s := result.Scenario
	for bin, segment := range s.World.Table {
		for agent, means := range segment.Means {
			for arm, mean := range means {
				key := [3]string{result.Diagnosis.Bins[bin].Label, s.AgentNames[agent], s.ArmNames[arm]}
				if want := sums[key] / trials[key]; !(math.Abs(mean-want) <= 1e-9) {
					t.Fatalf("%v has mean %g, want %g", key, mean, want)
				}
			}
		}
	}
}

func TestMeansEqualAPlainSum(t *testing.T) {
	rows := shopRows()
	result := imported(t, byMonth, shopLog(rows, time.DateOnly))
	checkMeans(t, result, rows, "2006-01")
	s := result.Scenario
	if s.Agents != 3 || s.Arms != 3 || len(s.World.Table) != 4 || result.Rows != len(rows) {
		t.Errorf("got %d agents, %d arms, %d bins and %d rows", s.Agents, s.Arms, len(s.World.Table), result.Rows)
	}
	for bin, segment := range s.World.Table {
		if segment.From != 1+bin*s.Horizon/4 || s.Horizon%4 != 0 {
			t.Errorf("bin %d starts at round %d of %d", bin, segment.From, s.Horizon)
		}
	}
}

func TestSeveralFilesAreReadAsOneLog(t *testing.T) {
	rows, folder := shopRows(), t.TempDir()
	for name, text := range map[string]string{
		"a.csv": shopLog(rows[:100], time.DateOnly), "README.txt": "Sales, by day", ".DS_Store": "\x00",
		"b.csv": written("Visits;Sales;Offer;Store;Date", rows[100:], func(r row) string {
			return fmt.Sprintf("%g;%g;%s;%s;%s", r.count, r.reward, quoted(r.arm), r.agent, r.time.Format("2 Jan 2006"))
		}),
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var disk Disk
	defer disk.Close()
	if err := disk.Add(folder); err != nil {
		t.Fatal(err)
	}
	result := must(attempt(byMonth, disk.Files...))
	checkMeans(t, result, rows, "2006-01")
	checkSteps(t, result, "Did not use", "README.txt")
}

func TestOnlyWhatChangedIsReadAgain(t *testing.T) {
	in := must(Open(file("log.csv", shopLog(shopRows(), time.DateOnly))))
	var reports []float64
	in.Progress = func(done float64) error {
		reports = append(reports, done)
		return nil
	}
	o := must(in.Import(Options{})).Options
	o.Agents = []string{"köln"}
	must(in.Import(o))
	o.Bin = "2"
	must(in.Import(o))
	if want := []float64{0, 0.5, 0}; !slices.Equal(reports, want) {
		t.Errorf("passes began at %v, want %v", reports, want)
	}
	cancelled := errors.New("cancelled")
	in.Progress = func(float64) error { return cancelled }
	if _, err := in.Import(byMonth); !errors.Is(err, cancelled) {
		t.Errorf("got %v, want the progress function's error", err)
	}
}

func TestFilesAreToldApartByContent(t *testing.T) {
	got := map[string]Kind{}
	want := map[string]Kind{
		"t,a,k,r\n1,x,y,1\n": KindLog, "date,agent,arm\n2013-01-01,x,y\n": KindLog, "\xff\xfe{\x00}\x00": KindDocument,
		"a,b\nb,c\n": KindEdges, "0 1 {}\n": KindEdges, "Source,Target,Type,Weight\na,b,Undirected,1\n": KindEdges,
	}
	for text := range want {
		got[text] = must(Open(file("data", text))).Kind()
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
