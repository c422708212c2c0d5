package sim_test

import "testing"

func BenchmarkStandardRun(b *testing.B) {
	s := vary(b, driftPoint, "horizon", 24000)
	b.ReportAllocs()
	for b.Loop() {
		outcomeOf(b, s)
	}
}

func BenchmarkThousandAgents(b *testing.B) {
	s := vary(b, `{"agents": 1000, "horizon": 10000, "graph": {"kind": "small-world", "p": 0.7}}`)
	b.ReportAllocs()
	for b.Loop() {
		outcomeOf(b, s)
	}
}
