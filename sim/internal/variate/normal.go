// Package variate draws from continuous distributions, with the same bits on every platform.
package variate

import (
	"math"

	"drfclab/sim/internal/detmath"
	"drfclab/sim/internal/rng"
)

// The ziggurat covers half the bell with layers of equal area. The lowest includes the tail.
const (
	layers    = 256
	tailStart = 3.6541528853610088
	layerArea = 0.004928673233974655
)

// Layer i is widths[i] wide, and lies between heights[i] and heights[i+1].
var widths, heights = func() (x, y [layers + 1]float64) {
	x[1], y[1] = tailStart, bell(tailStart)
	x[0] = layerArea / y[1]
	for i := 2; i < layers; i++ {
		y[i] = y[i-1] + layerArea/x[i-1]
		x[i] = math.Sqrt(-2 * detmath.Log(y[i]))
	}
	y[layers] = 1
	return x, y
}()

func bell(x float64) float64 { return detmath.Exp(-0.5 * x * x) }

// Normal returns a standard normal draw, by the ziggurat method (Marsaglia and Tsang, 2000).
func Normal(draws *rng.Stream) float64 {
	for {
		draw := draws.Uint64()
		layer := int(uint8(draw))
		x := float64(float64(int64(draw)>>11) * 0x1p-52 * widths[layer])
		switch {
		case math.Abs(x) < widths[layer+1]:
			return x
		case layer == 0:
			return math.Copysign(tail(draws), x)
		case heights[layer]+float64(draws.Float64()*(heights[layer+1]-heights[layer])) < bell(x):
			return x
		}
	}
}

// tail draws from the bell beyond tailStart.
func tail(draws *rng.Stream) float64 {
	for {
		x := exponential(draws) / tailStart
		if x*x < 2*exponential(draws) {
			return tailStart + x
		}
	}
}

func exponential(draws *rng.Stream) float64 { return -detmath.Log(1 - draws.Float64()) }
