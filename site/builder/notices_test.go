package main

import (
	"strings"
	"testing"
)

func TestNoticesNameWhatIsLinkedAndNothingElse(t *testing.T) {
	t.Chdir("../..")
	text, err := notices([]string{commandPackage}, platform{"linux", "amd64"})
	if err != nil {
		t.Fatal(err)
	}
	for phrase, want := range map[string]bool{
		"The Go Authors": true, "github.com/alecthomas/kong": true, "Permission is hereby granted": true,
		"hajimehoshi/ebiten": false, "evanw/esbuild": false,
	} {
		if strings.Contains(string(text), phrase) != want {
			t.Errorf("whether the command's notices hold %q should be %v", phrase, want)
		}
	}
}
