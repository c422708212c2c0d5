package stats

// Fisher is the one-sided p-value of Fisher's exact test that an event, seen a times in n trials, is
// rarer than one seen b times in m trials: the hypergeometric probability of at most a, given a+b.
func Fisher(a, n, b, m int) float64 {
	events := a + b
	least, most := max(0, events-m), min(n, events)
	// next is P(k+1) / P(k). Starting from 1 at the mode, no weight can overflow.
	next := func(k int) float64 {
		return float64((n-k)*(events-k)) / float64((k+1)*(m-events+k+1))
	}
	mode := (n + 1) * (events + 1) / (n + m + 2)

	var tail, rest float64
	add := func(k int, weight float64) {
		if k <= a {
			tail += weight
		} else {
			rest += weight
		}
	}
	add(mode, 1)
	for k, weight := mode, 1.0; k < most; k++ {
		weight = float64(weight * next(k))
		add(k+1, weight)
	}
	for k, weight := mode-1, 1.0; k >= least; k-- {
		weight /= next(k)
		add(k, weight)
	}
	return tail / (tail + rest)
}
