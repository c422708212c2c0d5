// Command builder builds, serves and packages the site with nothing but Go. Run it through
// build.sh, from the top of the checkout.
package main

import (
	"fmt"
	"os"

	"github.com/alecthomas/kong"
)

type buildCommand struct {
	Out string `default:"dist" help:"Directory to write the site to."`
}

func (c *buildCommand) Run() error {
	site, err := buildSite()
	if err != nil {
		return err
	}
	if err := site.files.write(c.Out); err != nil {
		return err
	}
	site.printSizes(os.Stderr)
	return nil
}

func main() {
	var commands struct {
		Build buildCommand `cmd:"" help:"Write the static site."`
		Serve serveCommand `cmd:"" help:"Serve dist/ on this machine alone."`
	}
	if err := kong.Parse(&commands, kong.Name("build.sh")).Run(); err != nil {
		fmt.Fprintln(os.Stderr, "build.sh:", err)
		os.Exit(1)
	}
}
