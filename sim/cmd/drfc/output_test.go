package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func entries(folder string) string {
	var names []string
	for _, entry := range must(os.ReadDir(folder)) {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " ")
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	folder := t.TempDir()
	check(t, os.WriteFile(filepath.Join(folder, "out.csv"), []byte("old"), 0o600))
	// A limit on the size of files fails a write part of the way through, as a full disk does.
	command := shell(t, folder, "trap '' XFSZ; ulimit -f 4; exec drfc run k-ary --seeds 300 --table seeds -o out.csv")
	messages, _ := command.CombinedOutput()
	kept := string(must(os.ReadFile(filepath.Join(folder, "out.csv"))))
	if command.ProcessState.ExitCode() != exitFailure || !strings.Contains(string(messages), "cannot write out.csv") || kept != "old" || entries(folder) != "out.csv" {
		t.Errorf("%v: %s\nleft %s, holding %.20q", command.ProcessState, messages, entries(folder), kept)
	}
}

func TestAnInterruptRemovesTheDraft(t *testing.T) {
	folder := t.TempDir()
	var c console
	draft := must(c.drafts.create(filepath.Join(folder, "out.csv")))
	must(draft.WriteString("half"))
	c.drafts.abandon()
	if left := entries(folder); left != "" {
		t.Errorf("left %s", left)
	}
}

func TestCtrlCEndsARunAndLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	command := shell(t, folder, "exec drfc run - --seeds 100000 -o out.csv")
	stdin := must(command.StdinPipe())
	check(t, command.Start())
	// This is more than a pipe holds, so the command has started reading once it is written.
	must(io.WriteString(stdin, `{"horizon": 100000}`+strings.Repeat(" ", 1<<20)))
	check(t, stdin.Close())
	check(t, command.Process.Signal(os.Interrupt))
	_ = command.Wait()
	if command.ProcessState.ExitCode() != exitInterrupted || entries(folder) != "" {
		t.Errorf("%v, and left %q", command.ProcessState, entries(folder))
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestAWriteErrorOnStandardOutputIsAFailure(t *testing.T) {
	for _, line := range []string{"list", "schema", "link k-ary", "run k-ary", "run k-ary --format csv", "run k-ary --format json", "run k-ary --shard 1/1"} {
		var messages strings.Builder
		c := &console{stdout: fullDisk{}, stderr: &messages}
		if status := c.execute(strings.Fields(line)); status != exitFailure || !strings.Contains(messages.String(), "no space") {
			t.Errorf("drfc %s: status %d, %q", line, status, messages.String())
		}
	}
}

func TestOutputFollowsALinkAndKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, errors.Join(os.WriteFile("private.csv", nil, 0o600), os.Symlink("private.csv", "latest.csv")))
	drfc(t, "run", "k-ary", "-o", "latest.csv")
	if got := string(must(os.ReadFile("private.csv"))); got != drfc(t, "run", "k-ary", "--format", "csv") || must(os.Stat("private.csv")).Mode().Perm() != 0o600 {
		t.Errorf("the file behind the link holds %q, or its permissions changed", got)
	}
}
