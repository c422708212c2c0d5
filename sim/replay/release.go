package replay

import (
	"bytes"
	"cmp"
	"path"
	"slices"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/replay/internal/tabular"
)

// What the paper's replays use. It gives the number of bins only for its drift experiments.
const (
	paperClusters  = 12
	paperBins      = "16"
	paperThreshold = 4
)

var paperGenres = []string{"Drama", "Romance", "Thriller", "Comedy", "Action"}

// release is the files of one MovieLens release. users is nil where it has no table of users.
type release struct {
	name                   string
	ratings, movies, users *tabular.Part
}

// releaseFiles gives each release's files, and the others that come with them.
var releaseFiles = []struct {
	name, ratings, movies, users string
	extras                       []string
}{
	{"1M", "ratings.dat", "movies.dat", "users.dat", []string{"tags.dat", "*.pl"}},
	{"100K", "u.data", "u.item", "u.user", []string{"u.*", "u?.base", "u?.test", "*.pl"}},
	{"CSV", "ratings.csv", "movies.csv", "", []string{"tags.csv", "links.csv", "genome-*.csv"}},
}

func isNamed(part *tabular.Part, pattern string) bool {
	matches, _ := path.Match(pattern, strings.ToLower(path.Base(strings.ReplaceAll(part.Name, `\`, "/"))))
	return matches
}

// findRelease picks out a release's files, and returns the parts that are not its own.
func findRelease(parts []*tabular.Part) (*release, []*tabular.Part, error) {
	find := func(name string) *tabular.Part {
		if at := slices.IndexFunc(parts, func(part *tabular.Part) bool { return isNamed(part, name) }); at >= 0 {
			return parts[at]
		}
		return nil
	}
	for _, files := range releaseFiles {
		r := &release{name: files.name, ratings: find(files.ratings), movies: find(files.movies), users: find(files.users)}
		if r.name == "CSV" && !headedWith(r.ratings, "movieid") && !headedWith(r.movies, "genres") || r.ratings == nil && r.movies == nil {
			continue
		}
		if r.ratings == nil || r.movies == nil {
			return nil, nil, fail("This looks like MovieLens, which needs %s. Give them together, or the whole folder or zip.",
				series(strings.Fields(files.ratings+" "+files.movies+" "+files.users), "and"))
		}
		if r.name == "1M" && r.users == nil {
			r.name = "10M"
		}
		rest := slices.DeleteFunc(slices.Clone(parts), func(part *tabular.Part) bool {
			return part == r.ratings || part == r.movies || part == r.users ||
				slices.ContainsFunc(files.extras, func(pattern string) bool { return isNamed(part, pattern) })
		})
		if slices.ContainsFunc(rest, func(part *tabular.Part) bool { return isNamed(part, files.ratings) }) {
			return nil, nil, fail("There are two MovieLens releases among these files. Give one at a time.")
		}
		return r, rest, nil
	}
	return nil, parts, nil
}

func headedWith(part *tabular.Part, key string) bool {
	return part != nil && strings.Contains(cell.Key(string(bytes.ToValidUTF8(part.Head(), nil))), key)
}

func (r *release) title() string {
	if r.name == "1M" || r.name == "100K" {
		return "MovieLens " + r.name
	}
	return "MovieLens"
}

// groups is the number of groups into which users are dealt, or 0 where they have clusters.
func (r *release) groups(clusters int) int {
	if r.users != nil {
		return 0
	}
	return cmp.Or(clusters, paperClusters)
}

// movieLensBinning defaults to equal numbers of ratings, since ratings come in bursts: most of
// 1M's are from its first year.
func movieLensBinning(b Binning) Binning {
	b.Bin = cmp.Or(b.Bin, paperBins)
	if _, isPeriod := b.period(); !isPeriod {
		b.Split = cmp.Or(b.Split, "rows")
	}
	return b
}

// releaseTable is one of a release's files, with the columns that matter.
type releaseTable struct {
	*layout
	wanted []int
}

// table lays out one of the release's files. A CSV release names its columns, and the others hold
// them at fixed positions. In 1M, two colons split as one with an empty cell between.
func (r *release) table(part *tabular.Part, headers []string, positions1M, positions100K []int) (*releaseTable, error) {
	if r.name == "CSV" {
		return namedTable(part, headers)
	}
	if err := part.Check(); err != nil {
		return nil, asError(err)
	}
	t := &releaseTable{&layout{Table: &tabular.Table{Part: part, Dialect: tabular.Dialect{Delimiter: ':', Literal: true}}}, positions1M}
	if r.name == "100K" {
		if t.wanted, t.Delimiter = positions100K, '|'; part == r.ratings {
			t.Delimiter = '\t'
		}
	}
	return t, nil
}

func namedTable(part *tabular.Part, headers []string) (*releaseTable, error) {
	l, err := newLayout(part, "", headers...)
	if err != nil {
		return nil, err
	}
	t := &releaseTable{layout: l}
	for _, header := range headers {
		column, _ := l.find(header)
		if column < 0 {
			return nil, l.atHeader(fail("There is no column %s, which MovieLens has. %s", quote(header), l.listColumns()))
		}
		t.wanted = append(t.wanted, column)
	}
	return t, nil
}

// each visits the rows that have content, once it has checked that they reach the wanted columns.
func (t *releaseTable) each(report reporter, visit func(cells [][]byte, line int) *Error) error {
	width := max(slices.Max(t.wanted)+1, len(t.headers))
	return eachRow(t.Table, report, func(cells [][]byte, line int) error {
		odd := len(cells) < width || len(cells[0]) == 0 || t.headers != nil && len(cells) > width
		switch {
		case line <= t.headerLine || odd && tabular.Filled(cells) == 0:
			return nil
		case len(cells) == 1 && t.headers == nil:
			separator := map[byte]string{':': "two colons", '|': "a bar", '\t': "a tab"}[t.Delimiter]
			return fail("The row is one cell, and MovieLens puts %s between this file's cells. It may be cut off, or saved in another format.", separator)
		case len(cells) < width:
			return t.place(len(cells), fail("The row ends too soon. The file may be cut off."))
		case odd && t.headers != nil && tabular.Filled(cells[width:]) > 0:
			return t.place(width, fail("The row has %s, and the table has %d.", words.Counted(len(cells), "cell"), width))
		}
		if err := visit(cells, line); err != nil {
			return err
		}
		return nil
	})
}

// place counts columns as a reader of the file does.
func (t *releaseTable) place(column int, err *Error) *Error {
	if t.Delimiter == ':' {
		column = (column + 1) / 2
	}
	return t.at(column, err)
}

// number reads the whole number in one of the wanted columns.
func (t *releaseTable) number(cells [][]byte, wanted int, what string) (int64, *Error) {
	text := cell.Trim(cells[t.wanted[wanted]])
	if n, ok := cell.Whole(text); ok {
		return n, nil
	}
	if n, ok := cell.ParseNumber(text); ok && n.Doubt == 0 && n.Value >= 0 && n.Value < maxRound && n.Value == float64(int64(n.Value)) {
		return int64(n.Value), nil
	}
	return 0, t.place(t.wanted[wanted], fail("The %s %s is not a whole number.", what, quote(cell.Text(text))))
}
