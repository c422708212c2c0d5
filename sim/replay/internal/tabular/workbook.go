package tabular

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// workbook is an xlsx file: everything that is needed to stream one of its sheets.
type workbook struct {
	files  map[string]*zip.File
	sheets []sheetEntry
	// from1904 is set where dates count from 1904, as in old Excel for the Mac.
	from1904 bool
	// styles says how each cell style shows a number.
	styles []numberStyle
	// texts holds the shared strings end to end, and textEnds where each ends.
	texts    []byte
	textEnds []int
}

type sheetEntry struct{ name, path string }

type numberStyle uint8

const (
	plainStyle numberStyle = iota
	dateStyle
	percentStyle
)

// openWorkbook returns nil for an archive that is not a workbook.
func openWorkbook(archive *zip.Reader) (*workbook, error) {
	b := &workbook{files: map[string]*zip.File{}}
	for _, file := range archive.File {
		b.files[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if b.files["xl/workbook.xml"] == nil {
		if b.files["[content_types].xml"] != nil || b.files["meta-inf/manifest.xml"] != nil {
			return nil, errors.New("it is an office document but not an xlsx workbook; save it as xlsx or CSV")
		}
		return nil, nil
	}
	if err := errors.Join(b.readSheetList(), b.readStyles(), b.readTexts()); err != nil {
		return nil, err
	}
	if len(b.sheets) == 0 {
		return nil, errors.New("the workbook has no visible sheet")
	}
	return b, nil
}

// scan visits each tag of one of the workbook's small files, if it is there.
func (b *workbook) scan(name string, visit func(*tags)) error {
	file := b.files[name]
	if file == nil {
		return nil
	}
	if file.UncompressedSize64 > MaxHeldBytes {
		return fmt.Errorf("its %s is larger than %s, the limit; save the sheet as CSV", path.Base(name), byteSize(MaxHeldBytes))
	}
	t, err := member(file).tags()
	if err != nil {
		return err
	}
	return t.each(func() error {
		visit(t)
		return nil
	})
}

func (b *workbook) readSheetList() error {
	paths := map[string]string{}
	err := b.scan("xl/_rels/workbook.xml.rels", func(t *tags) {
		if t.starts("Relationship") {
			target := strings.ToLower(t.attribute("Target"))
			if !path.IsAbs(target) {
				target = path.Join("/xl", target)
			}
			paths[t.attribute("Id")] = target[1:]
		}
	})
	return errors.Join(err, b.scan("xl/workbook.xml", func(t *tags) {
		if t.starts("workbookPr") && t.attribute("date1904") != "" {
			b.from1904, _ = strconv.ParseBool(t.attribute("date1904"))
		}
		if t.starts("sheet") && !strings.Contains(strings.ToLower(t.attribute("state")), "hidden") {
			if at := paths[t.attribute("id")]; b.files[at] != nil {
				b.sheets = append(b.sheets, sheetEntry{t.attribute("name"), at})
			}
		}
	}))
}

func (b *workbook) readStyles() error {
	custom, inCellStyles := map[string]numberStyle{}, false
	return b.scan("xl/styles.xml", func(t *tags) {
		switch {
		case t.starts("numFmt"):
			custom[t.attribute("numFmtId")] = customStyle(t.attribute("formatCode"))
		case string(t.name) == "cellXfs":
			inCellStyles = !t.closes
		case inCellStyles && t.starts("xf"):
			id := t.attribute("numFmtId")
			style, ok := custom[id]
			if !ok {
				style = builtInStyle(id)
			}
			b.styles = append(b.styles, style)
		}
	})
}

// builtInStyle follows ECMA-376, part 1, section 18.8.30, with its East Asian dates.
func builtInStyle(id string) numberStyle {
	switch n, _ := strconv.Atoi(id); {
	case n == 9 || n == 10:
		return percentStyle
	case n >= 14 && n <= 22, n >= 27 && n <= 36, n >= 45 && n <= 47, n >= 50 && n <= 58:
		return dateStyle
	}
	return plainStyle
}

// formatLiterals matches what a number format shows as it stands, and its colours and locales.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func customStyle(code string) numberStyle {
	code = strings.ToLower(formatLiterals.ReplaceAllString(code, ""))
	switch {
	case strings.Contains(code, "%"):
		return percentStyle
	case strings.ContainsAny(code, "ymdh"):
		return dateStyle
	}
	return plainStyle
}

func (b *workbook) readTexts() error {
	phonetic := false
	return b.scan("xl/sharedstrings.xml", func(t *tags) {
		switch {
		case string(t.name) == "rPh":
			phonetic = !t.closes
		case t.ends("t") && !t.opens && !phonetic:
			b.texts = appendUnescaped(b.texts, t.before)
		case t.ends("si"):
			b.textEnds = append(b.textEnds, len(b.texts))
		}
	})
}

func (b *workbook) text(index int) ([]byte, bool) {
	switch {
	case index < 0 || index >= len(b.textEnds):
		return nil, false
	case index == 0:
		return b.texts[:b.textEnds[0]], true
	}
	return b.texts[b.textEnds[index-1]:b.textEnds[index]], true
}
