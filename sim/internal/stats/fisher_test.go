package stats

import (
	"testing"

	"gonum.org/v1/gonum/stat/combin"
)

func TestFisherOnPublishedTables(t *testing.T) {
	near(t, "the lady tasting tea, none wrong", Fisher(0, 4, 4, 4), 1.0/70, 1e-14)
	near(t, "the lady tasting tea, one wrong", Fisher(1, 4, 3, 4), 17.0/70, 1e-14)
	near(t, "Fisher's convicted twins", Fisher(2, 17, 10, 13), 0.0004652, 1e-4)
	near(t, "the paper's 0 against 5 of 30", Fisher(0, 30, 5, 30), 0.026, 0.005)
}

func TestFisherAgreesWithBinomialCoefficients(t *testing.T) {
	const n, m = 9, 14
	for a := range n + 1 {
		for b := range m + 1 {
			tail := 0
			for k := max(0, a+b-m); k <= a; k++ {
				tail += combin.Binomial(n, k) * combin.Binomial(m, a+b-k)
			}
			near(t, "p", Fisher(a, n, b, m), float64(tail)/float64(combin.Binomial(n+m, a+b)), 1e-13)
		}
	}
}

func TestFisherDoesNotOverflow(t *testing.T) {
	near(t, "equal shares", Fisher(500_000, 1_000_000, 500_000, 1_000_000), 0.5, 0.002)
	near(t, "opposite shares", Fisher(0, 100_000, 100_000, 100_000), 0, 0)
}
