package study

import (
	"strings"
	"testing"
)

func TestParseAxis(t *testing.T) {
	for text, want := range map[string]string{
		"p=0.25,0.5":          "0.25 0.5",
		" p = .5 , 1e3 ":      "0.5 1000",
		"p=2:5":               "2 3 4 5",
		"p=0.1:0.7:0.2":       "0.1 0.3 0.5 0.7",
		"p=-0.3:0.1:0.1":      "-0.3 -0.2 -0.1 0 0.1",
		"p=0:1:0.4":           "0 0.4 0.8",
		"p=1,10:80:x2":        "1 10 20 40 80",
		"p=best,2,true,nan":   "best 2 true nan",
		"p=[401, 801],[],[1]": "[401,801] [] [1]",
	} {
		axis, err := ParseAxis(text)
		if got := strings.Join(axis.Labels(), " "); err != nil || axis.Path != "p" || got != want {
			t.Errorf("ParseAxis(%q) = %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestParseAxisRefuses(t *testing.T) {
	for text, words := range map[string]string{
		"graph.p":       "such as graph.p=0.25,0.5",
		"=1":            "such as",
		"p=":            "empty",
		"p=1,,2":        "extra comma",
		"p=5:1":         "is empty",
		"p=1:5:0":       "never ends",
		"p=0:5:x2":      "never ends",
		"p=0.1:0.9":     "holds only its start",
		"p=4..12":       "from:to:step",
		"p=1:b":         "not a range",
		"p=1:2:1:1":     "not a range",
		"p=1:1e18":      "limit",
		"p=1e30:2e30":   "limit",
		"p=1:2000,1:99": "",
		"p=[1,":         "not valid JSON",
	} {
		axis, err := ParseAxis(text)
		if err == nil {
			err = axis.check()
		}
		wantRefusal(t, err, words)
	}
}
