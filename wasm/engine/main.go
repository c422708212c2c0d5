// Command engine is the simulator as the page's Web Workers run it. Each file registers the calls
// of one part of the page.
package main

import "drfclab/wasm/internal/rpc"

func main() {
	rpc.Serve()
}
