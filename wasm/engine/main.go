// Command engine is the simulator as the page needs it for its first frame: it reads scenarios and
// records runs, in Web Workers. Each file registers the calls of one part of the page.
package main

import "drfclab/wasm/internal/rpc"

func main() {
	rpc.Serve()
}
