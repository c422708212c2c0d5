package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"
)

func TestZipIsReproducibleAndKeepsTheCommandExecutable(t *testing.T) {
	content := files{"drfc": []byte("program"), "a.txt": []byte("a"), "static/b.txt": []byte("b")}
	first, err := content.zip("lab")
	if err != nil {
		t.Fatal(err)
	}
	for range 10 {
		if again, _ := content.zip("lab"); !bytes.Equal(first, again) {
			t.Fatal("two archives of the same files differ")
		}
	}
	archive, err := zip.NewReader(bytes.NewReader(first), int64(len(first)))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range content {
		if got, err := fs.ReadFile(archive, "lab/"+name); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s holds %q, %v", name, got, err)
		}
	}
	if info, err := fs.Stat(archive, "lab/drfc"); err != nil || info.Mode()&0o111 == 0 {
		t.Errorf("drfc is not executable: %v", err)
	}
}
