package main

import (
	"encoding/json"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"drfclab/sim/scenario"
)

// staticDir holds the files whose names carry a hash of their content.
const staticDir = "static/"

// asset is a file that site/src/app/assets.ts loads. It ships gzipped, since static hosts seldom
// compress WebAssembly.
type asset struct {
	name     string
	packed   []byte
	inflated int
}

func newAsset(name string, content []byte) asset {
	return asset{name, compressCached(content), len(content)}
}

func (a asset) url() string { return hashedURL(a.name, a.packed) + ".gz" }

func hashedURL(name string, content []byte) string {
	extension := path.Ext(name)
	return staticDir + strings.TrimSuffix(name, extension) + "-" + contentHash(content) + extension
}

// site is the content of dist/.
type site struct {
	files  files
	assets []asset
	// eager lists what index.html loads at once, and scripts all of the page's code.
	eager, scripts []string
}

func buildSite() (*site, error) {
	s := &site{files: files{"scenario.schema.json": scenario.Schema()}}
	for _, step := range []func() error{s.addScripts, s.addPrograms, s.addPages} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *site) addAsset(name string, content []byte) {
	a := newAsset(name, content)
	s.assets = append(s.assets, a)
	s.files[a.url()] = a.packed
}

// programs lists the main packages under wasm/.
func programs() ([]string, error) {
	mains, err := filepath.Glob("wasm/*/main*.go")
	var packages []string
	for _, file := range mains {
		packages = append(packages, "./"+filepath.ToSlash(filepath.Dir(file)))
	}
	return slices.Compact(packages), err
}

func (s *site) addPrograms() error {
	packages, err := programs()
	if err != nil {
		return err
	}
	for _, pkg := range packages {
		program, err := compile(pkg, browser)
		if err != nil {
			return err
		}
		s.addAsset(path.Base(pkg)+".wasm", program)
	}
	return nil
}

// addScripts adds Go's runtime, for the stage's iframe, and the script of the workers.
func (s *site) addScripts() error {
	source, err := readGoRoot("lib/wasm/wasm_exec.js")
	if err != nil {
		return err
	}
	runtime, err := bundleSource(string(source), api.FormatIIFE)
	if err != nil {
		return err
	}
	worker, err := bundleFile("engine/worker.ts")
	if err != nil {
		return err
	}
	s.addAsset("runtime.js", runtime.entry())
	s.addAsset("worker.js", slices.Concat(runtime.entry(), worker))
	return nil
}

func (s *site) addPages() error {
	layout, err := readLayout()
	if err != nil {
		return err
	}
	source, err := pageSource()
	if err != nil {
		return err
	}
	if err := s.addSingleFile(layout, source); err != nil {
		return err
	}
	return s.addHostedPage(layout, source)
}

// addSingleFile makes the template an asset too, so that either page can save a single file.
func (s *site) addSingleFile(layout layout, source string) error {
	page, err := bundleSource(source, api.FormatIIFE)
	if err != nil {
		return err
	}
	style, err := minifyCSS(page.css)
	if err != nil {
		return err
	}
	template, err := layout.template(string(style), string(page.entry()))
	if err != nil {
		return err
	}
	s.addAsset("template.html", template)
	s.files["drfc-lab.html"] = singleFile(template, s.assets)
	return nil
}

func (s *site) addHostedPage(layout layout, source string) error {
	page, err := bundleSource(source, api.FormatESModule)
	if err != nil {
		return err
	}
	for name, script := range page.scripts {
		s.files[staticDir+name] = script
		s.scripts = append(s.scripts, staticDir+name)
	}
	for _, name := range page.eager {
		s.eager = append(s.eager, staticDir+name)
	}
	style, err := minifyCSS(page.css)
	if err != nil {
		return err
	}
	stylesheet := hashedURL("page.css", style)
	s.files[stylesheet] = style

	manifest := map[string]any{}
	for _, a := range s.assets {
		manifest[a.name] = map[string]any{"url": a.url(), "size": len(a.packed), "inflated": a.inflated}
	}
	manifestJSON, err := json.Marshal(manifest)
	s.files["index.html"] = layout.hosted(stylesheet, s.eager, manifestJSON)
	s.eager = append(s.eager, stylesheet, "index.html")
	return err
}

// printSizes reports what a visitor downloads from a host that compresses nothing.
func (s *site) printSizes(w io.Writer) {
	line := func(what string, size int) { fmt.Fprintf(w, "%-34s %8.1f kB\n", what, float64(size)/1e3) }
	total := 0
	for _, name := range s.eager {
		total += len(s.files[name])
	}
	line("page: text, styles and controls", total)
	for _, a := range s.assets {
		if path.Ext(a.name) == ".wasm" {
			line(a.name+", gzipped", len(a.packed))
		}
	}
	line("drfc-lab.html", len(s.files["drfc-lab.html"]))
}
