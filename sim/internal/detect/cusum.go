// Package detect tests whether the mean of a series has changed.
package detect

// CUSUM is Page's two-sided test (1954). Rise and Fall add up by how much the values went above and
// below a reference, less a slack for each, and never drop under zero.
type CUSUM struct{ Rise, Fall float64 }

// Add takes in a value's deviation from the reference.
func (c *CUSUM) Add(deviation, slack float64) {
	c.Rise = max(0, c.Rise+deviation-slack)
	c.Fall = max(0, c.Fall-deviation-slack)
}

// Exceeds reports whether either sum is above a threshold.
func (c *CUSUM) Exceeds(threshold float64) bool { return c.Rise > threshold || c.Fall > threshold }

// Largest returns the larger sum.
func (c *CUSUM) Largest() float64 { return max(c.Rise, c.Fall) }
