package main

import (
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
)

func TestServerGivesOnlyTheSitesFiles(t *testing.T) {
	checkout := filepath.Join(t.TempDir(), "checkout")
	content := files{"go.mod": []byte("private"), "dist/index.html": []byte("page"), "dist/static/a.js": []byte("script")}
	if err := content.write(checkout); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../go.mod", filepath.Join(checkout, "dist", "link")); err != nil {
		t.Fatal(err)
	}
	handler := siteHandler(filepath.Join(checkout, "dist"))
	for path, want := range map[string]string{
		"/": "page", "/static/a.js": "script", "/static/": "", "/go.mod": "", "/../go.mod": "", "/link": "",
	} {
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, path, nil))
		if want == "" && response.Code != http.StatusNotFound || want != "" && response.Body.String() != want {
			t.Errorf("%s gave %d %q", path, response.Code, response.Body)
		}
	}
}

func TestServerMovesFromABusyPortAndStaysOnLoopback(t *testing.T) {
	first, err := listenOnLoopback(0)
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	busy := first.Addr().(*net.TCPAddr).AddrPort().Port()
	second, err := listenOnLoopback(busy)
	if err != nil {
		t.Fatal(err)
	}
	defer second.Close()
	if got := second.Addr().(*net.TCPAddr).AddrPort(); got.Port() == busy || !got.Addr().IsLoopback() {
		t.Errorf("with port %d busy, it listens on %v", busy, got)
	}
}
