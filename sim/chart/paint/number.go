package paint

import (
	"bytes"
	"math"
	"strconv"
)

// Int writes a whole number, with commas between its thousands.
func (p *Pen) Int(n int) string { return p.Fixed(float64(n), 0) }

// Fixed writes v with that many decimals, commas between its thousands and a true minus sign.
func (p *Pen) Fixed(v float64, decimals int) string {
	var buffer [40]byte
	digits := buffer[:0]
	if size := math.Abs(v); decimals == 0 && size < 1e15 {
		digits = strconv.AppendInt(digits, int64(size+0.5), 10)
	} else {
		digits = strconv.AppendFloat(digits, size, 'f', decimals, 64)
	}
	start := len(p.text)
	if v < 0 && bytes.ContainsAny(digits, "123456789") {
		p.text = append(p.text, "−"...)
	}
	whole := bytes.IndexByte(digits, '.')
	if whole < 0 {
		whole = len(digits)
	}
	for i, digit := range digits {
		if i > 0 && i < whole && (whole-i)%3 == 0 {
			p.text = append(p.text, ',')
		}
		p.text = append(p.text, digit)
	}
	return p.since(start)
}

// Number writes a measured value to about three digits, but never rounds off a whole part.
func (p *Pen) Number(v float64) string {
	size := math.Abs(v)
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return "–"
	case size >= 100 || size < 1e-9 || v == math.Trunc(v):
		return p.Fixed(v, 0)
	case size >= 10:
		return p.Fixed(v, 1)
	case size >= 1:
		return p.Fixed(v, 2)
	default:
		return p.Fixed(v, max(3, 1-int(math.Floor(math.Log10(size)))))
	}
}
