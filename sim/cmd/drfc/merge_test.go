package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func needParallel(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("parallel"); err != nil {
		t.Skip("GNU parallel is not installed; ./build.sh test installs it")
	}
}

func TestShardsFromGNUParallelEqualOneRun(t *testing.T) {
	needParallel(t)
	const sweep = "sweep opening --vary graph.p=0.5,0.9 --vary agents=4,6 --seeds 7"
	folder := t.TempDir()
	script := "parallel --halt now,fail=1 drfc " + sweep + " --shard {}/3 -o {}.shard ::: 1 2 3"
	if output, err := shell(t, folder, script).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	shards := must(filepath.Glob(filepath.Join(folder, "*.shard")))
	for _, flags := range []string{"", " --format json", " --table seeds", " --table curves", " --table comparisons"} {
		if drfc(t, append(strings.Fields("merge"+flags), shards...)...) != drfc(t, strings.Fields(sweep+flags)...) {
			t.Errorf("with%s, the merged shards differ from one run", flags)
		}
	}
	if status, _, stderr := attempt("", "merge", shards[0], shards[2]); status != exitBadInput || !strings.Contains(stderr, "missing: 2/3") {
		t.Errorf("without a shard: status %d, %s", status, stderr)
	}
}
