//go:build js

// Command stage draws the Watch tab's picture with Ebitengine, in an iframe that the page drives.
// It reads traces and decides nothing. The page's side of it is site/src/stage.
package main

import (
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

func main() {
	host := js.Global().Get("stageHost")
	// The page asks for a frame only when something has changed, and reports sizes in device pixels.
	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	if err := ebiten.RunGameWithOptions(newGame(host), &ebiten.RunGameOptions{DisableHiDPI: true, InitUnfocused: true}); err != nil {
		host.Call("fail", err.Error())
	}
}
