// Command study runs studies and the paper's experiments in the page's Web Workers. It is apart
// from wasm/engine so that the first frame does not wait for its download.
package main

import (
	"runtime"

	"drfclab/wasm/internal/rpc"
)

// ballastBytes makes the collector run less often while the heap is small. With one thread a cycle
// drags on, and the simulator pays for write barriers all the while. A higher GOGC would do the
// same, but would also multiply the memory of a large run.
const ballastBytes = 16 << 20

func main() {
	defer runtime.KeepAlive(make([]byte, ballastBytes))
	rpc.Serve()
}
