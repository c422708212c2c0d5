//go:build js

package main

import (
	"runtime"
	"time"
)

// meter adds up the time and the allocations that reading and drawing frames take.
type meter struct {
	frames      int
	spent       time.Duration
	allocations uint64
	// counting turns on the count of allocations, which is too slow to leave on.
	counting bool

	began  time.Time
	memory runtime.MemStats
}

func (m *meter) start() {
	if m.counting {
		runtime.ReadMemStats(&m.memory)
	}
	m.began = time.Now()
}

func (m *meter) stop() {
	m.spent += time.Since(m.began)
	if m.counting {
		before := m.memory.Mallocs
		runtime.ReadMemStats(&m.memory)
		m.allocations += m.memory.Mallocs - before
	}
}

// heapBytes returns the memory that the program has taken from the browser, which never shrinks.
func (m *meter) heapBytes() uint64 {
	runtime.ReadMemStats(&m.memory)
	return m.memory.Sys
}
