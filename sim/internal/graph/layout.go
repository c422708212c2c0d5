package graph

import (
	"math"
	"slices"

	"drfclab/sim/internal/detmath"
)

// Up to this many agents fit round a circle, or along a line, and can still be told apart.
const (
	roomOnCircle = 64
	roomOnLine   = 8
)

// Layout places the agents in the unit square, in a way that shows the graph's shape.
func (g *Graph) Layout() [][2]float64 {
	return fit(g.place())
}

func (g *Graph) place() [][2]float64 {
	n := g.Agents
	switch g.spec.Kind {
	case "ring", "small-world":
		return band(n)
	case "path":
		return snake(n)
	case "star":
		if n > roomOnCircle {
			return disc(n)
		}
		return append([][2]float64{{0, 0}}, band(n-1)...)
	case "broom":
		return broom(g.handle(), n-g.handle())
	case "grid":
		return grid(n, g.columns())
	case "geometric":
		return spread(fit(slices.Clone(g.points)))
	case "scale-free", "edges":
		return spread(fit(g.relax()))
	}
	return crowd(n)
}

func polar(radius, turns float64) [2]float64 {
	return [2]float64{radius * detmath.SinTurns(turns), -radius * detmath.CosTurns(turns)}
}

// band goes clockwise round a circle. A large number of agents take turns in several lanes.
func band(n int) [][2]float64 {
	if n == 2 { // side by side suits a screen better than one above the other
		return [][2]float64{{-1, 0}, {1, 0}}
	}
	lanes := 1
	if n > roomOnCircle {
		lanes = int(math.Ceil(math.Sqrt(2 * float64(n) / roomOnCircle)))
	}
	places := (n + lanes - 1) / lanes * lanes
	laneWidth := min(2*math.Pi*float64(lanes)/float64(places), 0.12)
	points := make([][2]float64, n)
	for i := range points {
		points[i] = polar(1-laneWidth*float64(i%lanes), float64(i)/float64(places))
	}
	return points
}

// disc fills the unit disc evenly from the centre, as the seeds of a sunflower do.
func disc(n int) [][2]float64 {
	points := make([][2]float64, n)
	for i := 1; i < n; i++ {
		points[i] = polar(math.Sqrt((float64(i)+0.5)/float64(n)), float64(i)*math.Phi)
	}
	return points
}

// crowd places agents that are all joined to each other.
func crowd(n int) [][2]float64 {
	if n > roomOnCircle {
		return disc(n)
	}
	return band(n)
}

func grid(n, columns int) [][2]float64 {
	points := make([][2]float64, n)
	for i := range points {
		points[i] = [2]float64{float64(i % columns), float64(i / columns)}
	}
	return points
}

// snake folds a line back and forth.
func snake(n int) [][2]float64 {
	columns := max(min(n, roomOnLine), int(math.Ceil(math.Sqrt(1.5*float64(n)))))
	rows := (n + columns - 1) / columns
	columns = (n + rows - 1) / rows
	points := grid(n, columns)
	for i := range points {
		if (i/columns)%2 == 1 {
			points[i][0] = float64(columns-1) - points[i][0]
		}
		points[i][1] *= 1.4
	}
	return points
}

// broom puts the head on the right, and winds the handle towards it.
func broom(handle, head int) [][2]float64 {
	step := 2 * math.Pi / float64(max(head, 10))
	if head > roomOnCircle {
		step = 2 / math.Sqrt(float64(head))
	}
	// An odd number of rows leaves the handle's free end on the far side.
	rows := 1
	if handle > roomOnLine {
		rows = int(math.Ceil(float64(handle)*step/2)) | 1
	}
	columns := (handle + rows - 1) / rows
	points := make([][2]float64, handle)
	for i := range points {
		row, column := (handle-1-i)/columns, (handle-1-i)%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		points[i] = [2]float64{-1 - step*float64(column+1), -step * float64(row)}
	}
	return append(points, crowd(head)...)
}

// fit scales and centres points into the unit square, keeping their proportions.
func fit(points [][2]float64) [][2]float64 {
	low, high := points[0], points[0]
	for _, point := range points {
		for axis, value := range point {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	size := max(high[0]-low[0], high[1]-low[1], 1e-9)
	for i, point := range points {
		for axis, value := range point {
			points[i][axis] = min(1, max(0, 0.5+(value-(low[axis]+high[axis])/2)/size))
		}
	}
	return points
}
