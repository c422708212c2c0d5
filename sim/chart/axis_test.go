package chart

import (
	"strings"
	"testing"

	"drfclab/sim/chart/paint"
)

func TestTicks(t *testing.T) {
	cases := []struct {
		axis Axis
		want string
	}{
		{Axis{Max: 1}, "0 0.2 0.4 0.6 0.8 1.0"},
		{Axis{Min: -0.33, Max: 0.5}, "−0.2 0 0.2 0.4"},
		{Axis{Max: 6000}, "0 2,000 4,000 6,000"},
		{Axis{Max: 24000}, "0 5k 10k 15k 20k"},
		{Axis{Max: 1e7}, "0 2M 4M 6M 8M 10M"},
		{Axis{Max: 2, Whole: true}, "0 1 2"},
		{Axis{Min: 1, Max: 30, Log: true}, "1 2 5 10 20"},
		{Axis{Min: 1e-5, Max: 1, Log: true}, "1e−5 0.0001 0.001 0.01 0.1 1"},
		{Axis{Categories: []string{"ring", "star"}}, "ring star"},
	}
	for _, c := range cases {
		s := c.axis.fit(extent{}, 0)
		s.to = 200
		var labels []string
		for _, tick := range s.ticks(new(paint.Pen), nil, 40) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%+v has the ticks %q, want %q", c.axis, got, c.want)
		}
	}
}
