// Command builder builds, serves and packages the site with nothing but Go. Run it through
// build.sh, from the top of the checkout.
package main

import (
	"fmt"
	"os"

	"github.com/alecthomas/kong"
)

const distDir = "dist"

type buildCommand struct{}

func (buildCommand) Run() error {
	site, err := buildSite()
	if err != nil {
		return err
	}
	if err := site.files.write(distDir); err != nil {
		return err
	}
	site.printSizes(os.Stderr)
	return nil
}

func main() {
	var commands struct {
		Build   buildCommand   `cmd:"" help:"Write the static site."`
		Package packageCommand `cmd:"" help:"Write the site's zip, the single file and the drfc command to release/."`
		Serve   serveCommand   `cmd:"" help:"Serve dist/ on this machine alone."`
	}
	if err := kong.Parse(&commands, kong.Name("build.sh")).Run(); err != nil {
		fmt.Fprintln(os.Stderr, "build.sh:", err)
		os.Exit(1)
	}
}
