package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The commands in the manual are run, page by page, in a scratch folder that also holds assets/.
//
//   - In a block fenced "sh", every line must succeed.
//   - A block fenced like "json file=two.json" is first saved under that name.
//   - In a block fenced "sh norun", which is slow or needs a reader's own file, only drfc's flags are checked.

var (
	fencedBlock = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```")
	savedAs     = regexp.MustCompile(`\bfile=(\S+)`)
	shellSyntax = regexp.MustCompile(`\s[|>#].*`)
	shellWord   = regexp.MustCompile(`(?:[^\s'"]|'[^']*'|"[^"]*")+`)
)

// slurm stands in for sbatch --array=FIRST-LAST --wrap COMMAND, and runs the first and last jobs.
const slurm = `sbatch() { for job in $(echo "${1#--array=}" | tr - ' '); do SLURM_ARRAY_TASK_ID=$job sh -ec "$3"; done; }; `

// commandsIn returns the lines of a block that start with a prefix.
func commandsIn(block, prefix string) []string {
	var found []string
	block = strings.NewReplacer("\\\n", " ", "go run ./sim/cmd/drfc", "drfc").Replace(block)
	for line := range strings.Lines(block) {
		if line = strings.TrimSpace(line); line != "" && strings.HasPrefix(line, prefix) {
			found = append(found, line)
		}
	}
	return found
}

func TestTheManualsCommandsWork(t *testing.T) {
	root := must(filepath.Abs("../../.."))
	pages := append(must(filepath.Glob(filepath.Join(root, "docs", "*.md"))), must(filepath.Glob(filepath.Join(root, "README.md")))...)
	if len(pages) == 0 {
		t.Fatal("the manual was not found")
	}
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			check(t, os.Symlink(filepath.Join(root, "assets"), filepath.Join(folder, "assets")))
			for _, block := range fencedBlock.FindAllStringSubmatch(string(must(os.ReadFile(page))), -1) {
				followBlock(t, folder, block[1], block[2])
			}
		})
	}
}

func followBlock(t *testing.T, folder, fence, body string) {
	t.Helper()
	if name := savedAs.FindStringSubmatch(fence); name != nil {
		check(t, os.WriteFile(filepath.Join(folder, name[1]), []byte(body), 0o600))
		return
	}
	switch fence {
	case "sh":
		for _, line := range commandsIn(body, "") {
			if strings.HasPrefix(line, "parallel ") {
				needParallel(t)
			}
			command := shell(t, folder, slurm+line)
			var messages strings.Builder
			command.Stderr = &messages
			// A failure early in a pipeline shows only in its message.
			if err := command.Run(); err != nil || strings.Contains("\n"+messages.String(), "\ndrfc: ") {
				t.Errorf("%s\n%v: %s", line, err, messages.String())
			}
		}
	case "sh norun":
		for _, line := range commandsIn(body, "drfc ") {
			checkFlags(t, line)
		}
	}
}

func checkFlags(t *testing.T, line string) {
	t.Helper()
	args := shellWord.FindAllString(shellSyntax.ReplaceAllString(line, ""), -1)[1:]
	for i := range args {
		args[i] = strings.Trim(args[i], `'"`)
	}
	c := &console{stdout: io.Discard, stderr: io.Discard}
	if _, err := c.parser(func(int) {}).Parse(args); err != nil && !strings.Contains(err.Error(), "no such file") {
		t.Errorf("%s\n%v", line, err)
	}
}

func TestTheHelpsExamplesHaveValidFlags(t *testing.T) {
	for _, command := range new(console).parser(func(int) {}).Model.Children {
		examples := commandsIn(command.Detail, "drfc ")
		if len(examples) == 0 {
			t.Errorf("drfc %s --help has no example", command.Name)
		}
		for _, line := range examples {
			checkFlags(t, line)
		}
	}
}
