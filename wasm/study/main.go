// Command study runs studies and the paper's experiments in the page's Web Workers. It is apart
// from wasm/engine so that the first frame does not wait for its download.
package main

import "drfclab/wasm/internal/rpc"

func main() {
	rpc.Serve()
}
