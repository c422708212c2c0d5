//go:build js

package main

import (
	"slices"
	"syscall/js"

	"drfclab/sim/view"
	"drfclab/wasm/internal/wire"
	"drfclab/wasm/stage/internal/scene"
)

// program returns the calls that the page can make: the interface Program in site/src/stage.
func (g *game) program() map[string]any {
	return map[string]any{
		"setOverview": command(func(args []js.Value) {
			if run := g.readOverview(args[0]); run != nil {
				g.scene.SetRun(run)
			}
		}),
		"setGhost": command(func(args []js.Value) { g.scene.SetGhost(g.readOverview(args[0])) }),
		"setFrame": command(func(args []js.Value) {
			g.frameBytes = readBytes(g.frameBytes, args[0])
			g.readFrame()
		}),
		"setClock": command(func(args []js.Value) {
			g.scene.SetClock(scene.Clock{Fraction: args[0].Float(), Speed: args[1].Float()})
		}),
		"setOptions": command(func(args []js.Value) { g.scene.SetOptions(readOptions(args[0])) }),
		"setSize": command(func(args []js.Value) {
			g.scene.Resize(args[0].Float(), args[1].Float())
			g.pixelRatio = args[2].Float()
		}),
		"countAllocations": command(func(args []js.Value) { g.meter.counting = args[0].Bool() }),
		"point": query(func(args []js.Value) any {
			return writeTarget(g.scene.Point(args[0].Float(), args[1].Float()))
		}),
		"preferredHeight": query(func(args []js.Value) any { return g.scene.PreferredHeight(args[0].Float()) }),
		"stats": query(func([]js.Value) any {
			return map[string]any{
				"frames": g.meter.frames, "milliseconds": g.meter.spent.Seconds() * 1000, "allocations": g.meter.allocations,
				"cachedTexts": g.mesh.CachedWords(), "heapBytes": g.meter.heapBytes(),
			}
		}),
	}
}

func query(answer func(args []js.Value) any) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any { return answer(args) })
}

func command(act func(args []js.Value)) js.Func {
	return query(func(args []js.Value) any {
		act(args)
		return nil
	})
}

// readBytes copies a Uint8Array into a buffer, which it returns grown if need be.
func readBytes(buffer []byte, array js.Value) []byte {
	size := array.Length()
	buffer = slices.Grow(buffer[:0], size)[:size]
	js.CopyBytesToGo(buffer, array)
	return buffer
}

// readOverview returns nil for no bytes, and for damaged ones, which also end the game.
func (g *game) readOverview(array js.Value) *view.Overview {
	data := readBytes(nil, array)
	if len(data) == 0 {
		return nil
	}
	run := new(view.Overview)
	if err := wire.DecodeOverview(data, run); err != nil {
		g.failure = err
		return nil
	}
	return run
}

func writeTarget(t scene.Target) map[string]any {
	target := map[string]any{"kind": string(t.Kind)}
	switch t.Kind {
	case scene.Agent:
		target["method"], target["agent"] = t.Method, t.From
	case scene.Link:
		target["method"], target["from"], target["to"], target["cut"] = t.Method, t.From, t.To, t.Cut
	case scene.Record:
		target["method"], target["source"] = t.Method, t.From
	case scene.Round:
		target["round"] = t.Round
	case scene.Nothing:
	}
	return target
}
