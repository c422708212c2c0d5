package main

import (
	"strings"
	"testing"
)

const twoSteps = `{"title": "Two", "steps": [{"scenario": "k-ary"}, {"set": {"agents": 6}}]}`

func TestALessonsLinkStandsForItsStepsScenario(t *testing.T) {
	_, link, messages := attempt(twoSteps, "link", "-")
	if link = strings.TrimSpace(link); !strings.HasPrefix(link, "#lesson=1") {
		t.Fatalf("got %q and %s", link, messages)
	}
	first, second := drfc(t, "show", "k-ary"), drfc(t, "show", "k-ary", "--set", "agents=6")
	own := strings.TrimSpace(drfc(t, "link", "k-ary"))
	for given, want := range map[string]string{
		link:                      first,
		link + "&step=2&reveal=1": second,
		link[1:] + "&step=end":    second,
		"https://example.org/lab/" + link + "&step=2.": second,
		own + "&" + link[1:] + "&step=2":               first,
	} {
		if got := drfc(t, "show", given); got != want {
			t.Errorf("%s gave %s", given, got)
		}
	}
	if _, got, messages := attempt(link+"&step=2\n", "show", "-"); got != second || !strings.Contains(messages, "step 2 of 2") {
		t.Errorf("from a file: %s%s", messages, got)
	}
}

func TestALessonThatCannotBeUsedSaysWhy(t *testing.T) {
	for _, c := range []struct{ stdin, line, cause string }{
		{twoSteps, "run -", "This is a lesson"},
		{"\uFEFF" + twoSteps, "import -", "This is a lesson"},
		{twoSteps, "link - --seeds 3", "This is a lesson"},
		{`{"steps": [{"scenario": "k-ary", "round": -1}]}`, "link -", "steps.1.round"},
		{`{"steps": 500}`, "run -", "The fields of a scenario"},
		{"", "run #lesson=flooding&step=99", `step "99"`},
		{"", "run #lesson=floods", "no built-in lesson"},
	} {
		status, stdout, stderr := attempt(c.stdin, strings.Fields(c.line)...)
		if status != exitBadInput || stdout != "" || !strings.Contains(stderr, c.cause) {
			t.Errorf("drfc %s: status %d, output %q, message %q; want 2 and %q", c.line, status, stdout, stderr, c.cause)
		}
	}
}
