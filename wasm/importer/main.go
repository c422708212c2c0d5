// Command importer reads users' files in a Web Worker. It is a binary of its own so that the page
// downloads the readers only once a file is dropped.
package main

import "drfclab/wasm/internal/rpc"

func main() { rpc.Serve() }
