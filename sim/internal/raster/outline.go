package raster

import (
	"math"

	"drfclab/sim/chart/paint"
)

// outline is a closed polygon.
type outline []paint.Point

// circle runs clockwise on the screen.
func circle(centre paint.Point, radius float64) outline {
	const corners = 32
	o := make(outline, corners)
	for i := range o {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		o[i] = centre.Add(radius*cos, radius*sin)
	}
	return o
}

// thicken covers a line with a clockwise rectangle for each segment and a circle for each joint.
func thicken(line []paint.Point, width float64) []outline {
	var outlines []outline
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		length := from.Distance(to)
		if length == 0 {
			continue
		}
		dx, dy := (to.Y-from.Y)/length*width/2, (from.X-to.X)/length*width/2
		outlines = append(outlines, outline{from.Add(dx, dy), to.Add(dx, dy), to.Add(-dx, -dy), from.Add(-dx, -dy)})
		if i > 1 {
			outlines = append(outlines, circle(from, width/2))
		}
	}
	return outlines
}

// dashes cuts a line into the stretches that its stroke draws.
func dashes(line []paint.Point, s paint.Stroke) [][]paint.Point {
	if len(s.Dash) == 0 || len(line) < 2 || s.Width <= 0 {
		return [][]paint.Point{line}
	}
	var drawn [][]paint.Point
	at, phase := line[0], 0
	stretch, left := []paint.Point{at}, s.Dash[0]*s.Width
	finish := func(end paint.Point) {
		if phase%2 == 0 {
			drawn = append(drawn, append(stretch, end))
		}
	}
	for _, next := range line[1:] {
		for at.Distance(next) > left {
			at = at.Toward(next, left/at.Distance(next))
			finish(at)
			phase++
			stretch, left = []paint.Point{at}, s.Dash[phase%len(s.Dash)]*s.Width
		}
		left -= at.Distance(next)
		at, stretch = next, append(stretch, next)
	}
	finish(at)
	return drawn
}
