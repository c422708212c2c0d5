package scenario

import (
	"strconv"
	"strings"
)

// Link returns the fragment, "#s=…", that reopens s when it is added to the page's address.
func (s *Scenario) Link() string {
	return "#s=" + Pack(s.Compact())
}

// ParseLink reads the scenario in a full address, in "#s=…" or in "s=…". It skips view settings such
// as "&t=640", and survives what mail and chat do to a link: percent-encoding, line breaks, and
// brackets or punctuation around it. The error is an *Error.
func ParseLink(link string) (*Scenario, error) {
	if len(link) > MaxBytes {
		return nil, fail("", "The link is longer than the limit of %d MB.", MaxBytes>>20)
	}
	packed, found := LinkSetting(link, "s")
	if !found {
		return nil, fail("", "The link holds no scenario: it has no \"#s=\" part. It may be cut off.")
	}
	document, err := Unpack(packed)
	if err != nil {
		return nil, err
	}
	return Parse(document)
}

// LinkSetting returns the value of a setting in a link's fragment, with percent-encoding undone.
func LinkSetting(link, key string) (value string, found bool) {
	link = strings.TrimSpace(unescape(link))
	if _, fragment, found := strings.Cut(link, "#"); found {
		link = fragment
	}
	for setting := range strings.SplitSeq(link, "&") {
		// "amp;" is what is left of an ampersand in a link copied from a page's source.
		if value, found := strings.CutPrefix(strings.TrimPrefix(setting, "amp;"), key+"="); found {
			return value, true
		}
	}
	return "", false
}

// unescape undoes percent-encoding, even when a link was encoded again on its way through a
// redirect. Unlike net/url, it keeps a percent sign that starts no escape.
func unescape(link string) string {
	const mostEncodings = 3
	for range mostEncodings {
		if !strings.Contains(link, "%") {
			break
		}
		plain := make([]byte, 0, len(link))
		for i := 0; i < len(link); i++ {
			c := link[i]
			if c == '%' && i+2 < len(link) {
				if code, err := strconv.ParseUint(link[i+1:i+3], 16, 8); err == nil {
					c = byte(code)
					i += 2
				}
			}
			plain = append(plain, c)
		}
		link = string(plain)
	}
	return link
}
