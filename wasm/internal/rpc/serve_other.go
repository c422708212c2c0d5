//go:build !js

package rpc

// Serve needs a Web Worker. It exists natively so that a worker's package builds for its tests.
func Serve() {
	panic("this program runs only in a browser: build it with ./build.sh")
}
