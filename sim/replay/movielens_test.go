package replay

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"drfclab/sim/internal/replaytest"
	"drfclab/sim/replay/internal/grid"
)

var ratings = replaytest.Ratings(20_000)

func unpacked(release map[string][]byte) []File {
	var files []File
	for _, name := range slices.Sorted(maps.Keys(release)) {
		files = append(files, file("ml/"+name, release[name]))
	}
	return files
}

func TestEveryReleaseGivesTheShareOfHighRatings(t *testing.T) {
	clusters := map[string]func(replaytest.Rating) string{
		"1M":   func(r replaytest.Rating) string { return fmt.Sprintf("age%d_occ%d", r.Age, r.Occupation) },
		"100K": func(r replaytest.Rating) string { return fmt.Sprintf("age%d_trade%d", r.Age, r.Occupation) },
		"CSV":  func(r replaytest.Rating) string { return fmt.Sprint("group ", (r.User-1)%12+1) },
	}
	for shape, clusterOf := range clusters {
		var rows []row
		for _, r := range ratings {
			for _, genre := range r.Genres {
				rows = append(rows, row{utc(r.Time), clusterOf(r), genre, float64(r.Stars / 4), 1})
			}
		}
		release := replaytest.Release(shape, ratings)
		for _, files := range [][]File{unpacked(release), {file("ml.zip", replaytest.Zip("ml", release))}} {
			in := must(Open(files...))
			result := must(in.Import(Options{Binning: Binning{Bin: "year"}}))
			if in.Release() != shape || result.Scenario.Agents != 12 || !slices.Equal(result.Scenario.ArmNames, paperGenres) {
				t.Errorf("%s read as %q, with %d agents and %v", shape, in.Release(), result.Scenario.Agents, result.Scenario.ArmNames)
			}
			checkMeans(t, result, rows, "2006")
		}
	}
}

func TestTheLargestClustersAreKeptInBinsOfEqualRatings(t *testing.T) {
	in := must(Open(unpacked(replaytest.Release("1M", ratings))...))
	result := must(in.Import(Options{Clusters: 30, AllArms: true}))
	for _, bin := range result.Diagnosis.Bins {
		if share := bin.Trials / float64(len(ratings)) * 16; share < 1 || share > 1.15 { // a few films have two genres
			t.Errorf("the bin from %s has %g trials", bin.Label, bin.Trials)
		}
	}
	if got, want := must(in.Import(Options{Clusters: 2})).Scenario.AgentNames, []string{"age25_occ0", "age35_occ0"}; !slices.Equal(got, want) {
		t.Errorf("the two largest clusters are %v, not %v", want, got)
	}
}

func TestAnchoredDriftScalesTheFluctuationAboutTheMargin(t *testing.T) {
	in := must(Open(unpacked(replaytest.Release("1M", ratings))...))
	table := func(drift string) grid.Means {
		s := must(in.Replay([]byte(`{"clusters": 3, "copies": 2, "bin": "8", "horizon": 800, "drift": ` + drift + `}`)))
		if s.Agents != 6 || s.Horizon != 800 || (s.World.Switches != nil) != (drift != "null") {
			t.Fatalf("drift %s: %d agents, %d rounds, switches %v", drift, s.Agents, s.Horizon, s.World.Switches)
		}
		return grid.New(8, 6, 5, func(bin, agent, arm int) float64 { return s.World.Table[bin].Means[agent][arm] })
	}
	measured, anchored := table("null"), table(`{"anchored": true, "margin": 0.1, "gain": 0.5}`)
	if diff := cmp.Diff(measured, table(`{"gain": 1}`), nearly); diff != "" {
		t.Errorf("raw drift with a gain of 1 changed the means:\n%s", diff)
	}
	if diff := cmp.Diff([]float64{0.6, 0.5, 0.5, 0.5, 0.5}, anchored.Overall(), nearly); diff != "" {
		t.Errorf("anchored averages:\n%s", diff)
	}
	if got, want := anchored[5][4][2]-anchored[0][4][2], (measured[5][1][2]-measured[0][1][2])/2; math.Abs(got-want) > 1e-8 {
		t.Errorf("the fluctuation is %g, want %g", got, want)
	}
	clipped := slices.Concat(slices.Concat(table(`{"gain": 30, "clip": 0.05}`)...)...)
	if slices.Min(clipped) != 0.05 || slices.Max(clipped) != 0.95 {
		t.Errorf("clipped to %g and %g", slices.Min(clipped), slices.Max(clipped))
	}
}

func TestABrokenReleaseIsRefusedWithThePlace(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"ratings.dat", "1::1::4::956703932\n1::2::9::956703932\n", `ml/ratings.dat, line 2, column 3: The rating "9"`},
		{"ratings.dat", "1::1::4::956703932\n1::2::", "ml/ratings.dat, line 2, column 4: The row ends too soon"},
		{"users.dat", "1::F::old::3::1\n", `ml/users.dat, line 1, column 3: The age "old"`},
		{"movies.dat", "", "needs ratings.dat, movies.dat and users.dat"},
	} {
		release := replaytest.Release("1M", ratings[:100])
		if release[c.name] = []byte(c.content); c.content == "" {
			delete(release, c.name)
		}
		if _, err := attempt(Options{}, unpacked(release)...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// edited returns a release's files, with every old in one of them replaced.
func edited(shape, name, old, replacement string) []File {
	release := replaytest.Release(shape, ratings[:3000])
	release[name] = []byte(strings.ReplaceAll(string(release[name]), old, replacement))
	return unpacked(release)
}

func TestAnEditedReleaseIsNotMisreadInSilence(t *testing.T) {
	for _, c := range []struct{ shape, name, old, replacement, want string }{
		{"1M", "movies.dat", "Drama\n", "Drama,\n", `ml/movies.dat has the genre "Drama,"`},
		{"1M", "movies.dat", "\n7::", "\n777::", "Is ml/movies.dat cut off"},
		{"1M", "users.dat", "\n7::", "\n777::", "Is ml/users.dat cut off"},
		{"1M", "users.dat", "::25::0::", "::25::::", "column 4: The user has no occupation"},
		{"100K", "u.user", "25|M|trade0", "25|M|Trade0", "are spelt almost alike"},
		{"100K", "u.user", "trade0", "caf\xe9", "read as Windows-1252"},
		{"100K", "u.item", " 7 (1995)", " 7|8 (1995)", `column 6: The flag "" of a genre is not 0 or 1`},
		{"100K", "u.data", "\t", ",", "line 1: The row is one cell, and MovieLens puts a tab"},
	} {
		result, err := attempt(Options{}, edited(c.shape, c.name, c.old, c.replacement)...)
		said := fmt.Sprint(err)
		if err == nil {
			said = fmt.Sprint(result.Warnings, result.Steps)
		}
		if !strings.Contains(said, c.want) {
			t.Errorf("with %q in %s: got %s, want %s", c.replacement, c.name, said, c.want)
		}
	}
}

func TestFlagsMayHaveADecimalPoint(t *testing.T) {
	want := must(attempt(Options{Binning: Binning{Bin: "1"}}, edited("100K", "u.item", "|1|", "|1|")...))
	got := must(attempt(Options{Binning: Binning{Bin: "1"}}, edited("100K", "u.item", "|1|", "|1.0|")...))
	if diff := cmp.Diff(want.Scenario, got.Scenario); diff != "" || len(got.Warnings) > 0 {
		t.Errorf("warnings %v, and the scenario differs by:\n%s", got.Warnings, diff)
	}
}

func TestARecipeNeedsTheWholeRelease(t *testing.T) {
	for _, name := range []string{"movies.dat", "users.dat"} {
		in := must(Open(edited("1M", name, "\n7::", "\n777::")...))
		if _, err := in.Replay([]byte(`{}`)); err == nil || !strings.Contains(err.Error(), name+" cut off") {
			t.Errorf("without a line of %s: got %v", name, err)
		}
	}
}
