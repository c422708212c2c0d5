package scenario

import (
	"strings"
	"testing"
)

func TestBrokenJSONIsLocatedAndExplained(t *testing.T) {
	wantRefusals(t, []refusal{
		{" \n", "", "is empty"},
		{"{\n  \"agents\": 3,\n}", "", "line 3, column 1: a trailing comma"},
		{"{\r\n  \"agents\": 3\r\n  \"arms\": 2}", "", "line 3, column 3: a comma or colon is missing"},
		{"{\r\"name\": \"é\", oops}", "", "line 2, column 14: invalid character 'o'"},
		{"{\n// mine\n}", "", "line 2, column 1: JSON has no comments"},
		{"{“agents”: 3}", "", "line 1, column 2: names and text need straight double quotes"},
		{"{'agents': 3}", "", "straight double quotes"},
		{"{\"agents\":\u00A03}", "", "no-break space"},
		{`{"world": {"gap": 0.`, "", "line 1, column 21: it ends unexpectedly"},
		{`{"name": "abc` + "\n", "", "cut off"},
		{`{} {}`, "", "line 1, column 4"},
		{`{"graph": {"p": NaN}}`, "", "line 1, column 17: JSON has no NaN"},
		{"```json\n{}\n```", "", "code fence"},
		{strings.Repeat("[", 100_000), "", "nested more than 16 deep"},
		{strings.Repeat(" ", MaxBytes) + "{}", "", "limit of 32 MB"},
	})
}

func TestBracketsAndEscapesInTextAreJustText(t *testing.T) {
	brackets := strings.Repeat("[{", 20)
	s := parse(t, `{"name": "`+brackets+`\"]\\", "notes": "\u00e9,:\n", "seed": 3}`)
	if s.Name != brackets+`"]\` || s.Notes != "é,:\n" || s.Seed != 3 {
		t.Errorf("got %q, %q, %d", s.Name, s.Notes, s.Seed)
	}
}
