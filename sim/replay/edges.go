package replay

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
	"drfclab/sim/replay/internal/tabular"
	"drfclab/sim/scenario"
)

// edge is a row of an edge list.
type edge struct {
	ends [2]string
	line int
}

// edgeList is an edge list as it was written.
type edgeList struct {
	file     string
	edges    []edge
	weighted bool
	// header is the first row, if it was taken for a header only because its ends occur nowhere else.
	header []string
	// legacy is the first text that was read as Windows-1252.
	legacy string
}

// endHeaders matches the keys of the headers that people give to an edge's ends.
var endHeaders = regexp.MustCompile(`^(source|target|from|to|src|dst|dest|start|end|head|tail|neighbou?r)(id|node|agent|name)?$`)

// pairedHeaders matches two headers such as node1 and node2, once they are joined by a space.
var pairedHeaders = regexp.MustCompile(`^(u v|i j|origin destination|(node|agent|vertex|site|store|id|name)(1|a) (node|agent|vertex|site|store|id|name)(2|b))$`)

// attributes matches the dictionary that NetworkX writes after an edge.
var attributes = regexp.MustCompile(`[\s,;]\{('.*)?\}\s*$`)

func isEdgeHeader(cells []string) bool {
	if len(cells) < 2 {
		return false
	}
	a, b := cell.Key(cells[0]), cell.Key(cells[1])
	return endHeaders.MatchString(a) && endHeaders.MatchString(b) || pairedHeaders.MatchString(a+" "+b)
}

// endColumns finds the ends in a header, which come first unless something like a weight does.
func endColumns(header []string) (first int, found bool) {
	for i := range header {
		if isEdgeHeader(header[i:]) {
			return i, true
		}
	}
	return 0, false
}

// hasLogHeader holds for a header that names one of a log's columns, whatever else the log lacks.
func hasLogHeader(header []string) bool {
	words := strings.Fields("time date timestamp round agent arm reward success clicks rating")
	return !isEdgeHeader(header) && slices.ContainsFunc(header, func(text string) bool { return slices.Contains(words, cell.Key(text)) })
}

func textsOf(cells [][]byte) []string {
	var texts []string
	for _, text := range cells {
		texts = append(texts, cell.Text(text))
	}
	for len(texts) > 0 && texts[len(texts)-1] == "" {
		texts = texts[:len(texts)-1]
	}
	return texts
}

// edgeTable splits a file at its delimiter if it has one. If not, spaced is set and lines stay whole.
func edgeTable(part *tabular.Part) (table *tabular.Table, spaced bool, err error) {
	if table, err = part.Table(""); err != nil || part.IsWorkbook() {
		return table, false, err
	}
	split, rows := 0, 0
	for _, row := range table.Sample {
		if texts := textsOf(row.Cells); len(texts) > 0 && !strings.HasPrefix(texts[0], "#") {
			if rows++; len(texts) > 1 && !strings.Contains(texts[0], " {") && !strings.HasPrefix(texts[0], "(") {
				split++
			}
		}
	}
	if 2*split >= rows && split > 0 {
		return table, false, nil
	}
	return &tabular.Table{Part: part, Dialect: tabular.Dialect{Delimiter: '\n', Literal: true}}, true, nil
}

// looksLikeEdges holds for a table too narrow to be a log, or one headed as an edge list.
func looksLikeEdges(part *tabular.Part) bool {
	table, spaced, err := edgeTable(part)
	if err != nil {
		return false
	}
	if spaced {
		lines := slices.DeleteFunc(strings.FieldsFunc(string(part.Head()), func(r rune) bool { return r == '\n' || r == '\r' }),
			func(line string) bool { return strings.HasPrefix(line, "#") || strings.TrimSpace(line) == "" })
		return len(lines) > 0 && (attributes.MatchString(lines[0]) || slices.Contains([]int{2, 3}, len(strings.Fields(lines[0]))))
	}
	if len(table.Sample) == 0 {
		return false
	}
	first := table.Sample[findHeader(table, nil)]
	texts := textsOf(first.Cells)
	hasDates := slices.ContainsFunc(table.Sample[len(table.Sample)-1].Cells, func(text []byte) bool { return isDate(cell.Trim(text)) })
	_, namesEnds := endColumns(texts)
	switch {
	case hasDates || hasLogHeader(texts):
		return false
	case isEdgeHeader(texts) || namesEnds && len(texts) == 3 || table.Width() == 2:
		return true
	}
	return len(texts) > 2 && (strings.HasPrefix(texts[2], "{") || len(texts) == 3 && isNumber([]byte(texts[2])))
}

// readEdges takes two ends on a row, then perhaps a weight or attributes. agents helps to tell a
// header from an edge, and to split names that have spaces in them.
func readEdges(part *tabular.Part, agents []string) (*edgeList, error) {
	table, spaced, err := edgeTable(part)
	if err != nil {
		return nil, asError(err)
	}
	list, width, first := &edgeList{file: part.Name}, 0, 0
	err = eachRow(table, nil, func(cells [][]byte, line int) error {
		if tabular.Filled(cells) == 0 || bytes.HasPrefix(cell.Trim(cells[0]), []byte("#")) {
			return nil
		}
		texts := textsOf(cells)
		if spaced && len(texts) > 0 {
			texts = splitSpaced(texts[0], agents)
		}
		if width == 0 && !spaced && (len(texts) < 2 || texts[0] == "sep=") {
			return nil // a title
		}
		if width == 0 {
			width = len(texts)
			if at, found := endColumns(texts); found && !slices.Contains(agents, texts[at]) {
				first, list.weighted = at, at > 0
				return nil
			}
		}
		if at := slices.IndexFunc(cells, cell.IsLegacy); at >= 0 && list.legacy == "" {
			list.legacy = cell.Text(cells[at])
		}
		return list.add(texts[min(first, len(texts)):], line, spaced && len(texts) != width)
	})
	if !spaced {
		list.dropHeader(agents)
	}
	if err == nil && len(list.edges) == 0 {
		err = inFile(part.Name, fail("There are no edges in it."))
	}
	return list, err
}

// dropHeader drops a first edge between two words that are not agents and occur nowhere else.
func (l *edgeList) dropHeader(agents []string) {
	if len(l.edges) < 2 {
		return
	}
	for _, end := range l.edges[0].ends {
		same := func(name string) bool { return strings.EqualFold(name, end) }
		if isNumber([]byte(end)) || slices.ContainsFunc(agents, same) ||
			slices.ContainsFunc(l.edges[1:], func(e edge) bool { return slices.ContainsFunc(e.ends[:], same) }) {
			return
		}
	}
	l.header, l.edges = l.edges[0].ends[:], l.edges[1:]
}

func (l *edgeList) add(texts []string, line int, uneven bool) error {
	switch {
	case len(texts) < 2 || texts[0] == "" || texts[1] == "":
		return &Error{Column: slices.Index(append(texts, ""), "") + 1, Message: "An edge needs two ends."}
	case uneven:
		return &Error{Column: 3, Message: "The lines have different numbers of words. Write one edge on each, " +
			"as write_edgelist does, or use commas if names have spaces in them."}
	case len(l.edges) == 2*scenario.MaxEdges:
		return fail("There are more than %s edges, the limit.", words.Whole(scenario.MaxEdges))
	case len(texts[0])+len(texts[1]) > 8*scenario.MaxNameLength:
		return fail("A name is longer than %d characters, the limit.", scenario.MaxNameLength)
	}
	l.weighted = l.weighted || len(texts) > 2 && texts[2] != "{}"
	l.edges = append(l.edges, edge{[2]string{texts[0], texts[1]}, line})
	return nil
}

// spacedWords matches a word, or a tuple such as (0, 1), which is how NetworkX names a grid's nodes.
var spacedWords = regexp.MustCompile(`\([^()]*\)|"[^"]*"|\S+`)

// splitSpaced gives a line's two ends, then its attributes as one word, even if it has none.
func splitSpaced(line string, agents []string) []string {
	line, _, _ = strings.Cut(line, " #")
	rest := "{}"
	if at := attributes.FindStringIndex(line); at != nil {
		line, rest = line[:at[0]], line[at[0]+1:]
	}
	words := spacedWords.FindAllString(line, scenario.MaxNameLength)
	for i, word := range words {
		words[i] = strings.Trim(word, `"`)
	}
	for _, end := range []int{len(words), len(words) - 1} {
		for cut := 1; cut < end && end > 2; cut++ {
			a, b := strings.Join(words[:cut], " "), strings.Join(words[cut:end], " ")
			if slices.Contains(agents, a) && slices.Contains(agents, b) {
				return slices.Concat([]string{a, b}, words[end:], []string{rest})
			}
		}
	}
	if len(words) < 2 {
		return words
	}
	return append(words, rest)
}
