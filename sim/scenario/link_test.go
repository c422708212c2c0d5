package scenario

import (
	"net/url"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLinksSurviveMailAndChat(t *testing.T) {
	s := parse(t, everything)
	link := s.Link()
	const page = "https://example.org/lab/index.html?s=other"
	for how, sent := range map[string]string{
		"a fragment":         link,
		"no hash":            link[1:],
		"an address":         page + link,
		"view settings":      page + link + "&t=640&tab=watch",
		"settings first":     page + "#tab=watch&" + link[1:],
		"from HTML":          page + "#t=5&amp;" + link[1:],
		"in a sentence":      " Look (" + page + link + "). Nice?\n",
		"in Markdown":        "_<" + page + link + ">_",
		"wrapped":            page + link[:60] + "\r\n " + link[60:],
		"percent-encoded":    url.QueryEscape(page + link + "&t=1"),
		"encoded twice over": url.QueryEscape(url.QueryEscape(page + link)),
	} {
		got, err := ParseLink(sent)
		if err != nil {
			t.Errorf("%s: %v", how, err)
		} else if diff := cmp.Diff(s, got); diff != "" {
			t.Errorf("%s:\n%s", how, diff)
		}
	}
}

func TestEveryCutOffLinkIsCalledCutOff(t *testing.T) {
	link := parse(t, everything).Link()
	for length := range len(link) {
		for _, tail := range []string{"", "…", "...", "&t=640"} {
			_, err := ParseLink(link[:length] + tail)
			wantError(t, err, "", "cut off")
		}
	}
}

func TestEveryChangedCharacterIsCalledDamage(t *testing.T) {
	link := parse(t, everything).Link()
	for at := len("#s="); at < len(link); at++ {
		changed := []byte(link)
		changed[at] = 'a'
		if link[at] == 'a' {
			changed[at] = 'b'
		}
		_, err := ParseLink(string(changed))
		wantError(t, err, "", "damaged")
	}
}

func TestLinkToABadScenarioGivesItsError(t *testing.T) {
	_, err := ParseLink("#s=" + Pack([]byte(`{"version": 2}`)))
	wantError(t, err, "version", "newer release")
}
