package main

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
)

// files maps slash-separated paths to contents.
type files map[string][]byte

func contentHash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:6])
}

// addHashed adds a file whose name carries the hash of its content, and returns that name.
func (f files) addHashed(stem, extension string, content []byte) string {
	name := stem + "-" + contentHash(content) + extension
	f[name] = content
	return name
}

// write replaces the directory dir with the files. The old one stays if any cannot be written.
func (f files) write(dir string) error {
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	staging, err := os.MkdirTemp(filepath.Dir(dir), ".staging-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	next := filepath.Join(staging, "next")
	for name, content := range f {
		path := filepath.Join(next, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return fmt.Errorf("writing %s: %w", name, err)
		}
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	return os.Rename(next, dir)
}
