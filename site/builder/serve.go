package main

import (
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"
)

type serveCommand struct {
	Port uint16 `default:"8080" env:"PORT" help:"Port to try first, or 0 for any free one."`
}

func (c *serveCommand) Run() error {
	listener, err := listenOnLoopback(c.Port)
	if err != nil {
		return err
	}
	fmt.Printf("DRFC Lab is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	server := http.Server{Handler: siteHandler(distDir), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}

// listenOnLoopback takes any free port if it cannot have the one asked for.
func listenOnLoopback(port uint16) (net.Listener, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(int(port)))
	if err == nil || port == 0 {
		return listener, err
	}
	fmt.Fprintf(os.Stderr, "Port %d is not available, so another is used.\n", port)
	return listenOnLoopback(0)
}

// siteHandler serves the files in dir: no listing, and nothing outside it, even through a symbolic
// link. It opens dir for each request, because a build replaces it.
func siteHandler(dir string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		root, err := os.OpenRoot(dir)
		if err != nil {
			http.Error(w, "The site is not built. Run ./build.sh", http.StatusServiceUnavailable)
			return
		}
		defer root.Close()
		name := strings.TrimPrefix(r.URL.Path, "/")
		if name == "" {
			name = "index.html"
		}
		if info, err := fs.Stat(root.FS(), name); err != nil || info.IsDir() {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Cache-Control", "no-cache")
		http.ServeFileFS(w, r, root.FS(), name)
	})
}
