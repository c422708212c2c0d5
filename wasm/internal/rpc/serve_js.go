package rpc

import (
	"errors"
	"syscall/js"
)

// Serve answers the page's calls, and never returns. It talks to the drfcHost object that
// site/src/engine/worker.ts sets up. A handler that panics ends the worker, and the page starts a
// new one.
func Serve() {
	host := js.Global().Get("drfcHost")
	host.Call("serve", js.FuncOf(func(_ js.Value, args []js.Value) any {
		answer(host, args[0])
		return nil
	}))
	select {}
}

func answer(host, request js.Value) {
	call := &Call{OnProgress: func(report []byte) { host.Call("progress", string(report)) }}
	if bytes := request.Get("bytes"); bytes.Truthy() {
		call.Bytes = make([]byte, bytes.Length())
		js.CopyBytesToGo(call.Bytes, bytes)
	}
	if files := request.Get("files"); files.Truthy() {
		for i := range files.Length() {
			file := files.Index(i)
			size := int64(file.Get("size").Float())
			call.Files = append(call.Files, NewFile(file.Get("name").String(), size, browserFile{host, file}))
		}
	}

	value, err := Dispatch(request.Get("name").String(), []byte(request.Get("args").String()), call)
	switch {
	case err != nil:
		host.Call("reject", err.Error(), string(Detail(err)))
	case call.Reply == nil:
		host.Call("resolve", string(value))
	default:
		reply := js.Global().Get("Uint8Array").New(len(call.Reply))
		js.CopyBytesToJS(reply, call.Reply)
		host.Call("resolve", string(value), reply)
	}
}

var errUnreadable = errors.New("the browser can no longer read the file: it may have been moved or changed since it was chosen")

// browserFile reads a JavaScript File. Callers never read past its end.
type browserFile struct{ host, file js.Value }

func (f browserFile) ReadAt(p []byte, offset int64) (int, error) {
	bytes := f.host.Call("read", f.file, float64(offset), len(p))
	if !bytes.Truthy() {
		return 0, errUnreadable
	}
	return js.CopyBytesToGo(p, bytes), nil
}
