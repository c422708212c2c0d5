package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"path"
	"slices"
	"time"
)

// archiveTime dates every file in an archive, so that equal files give equal archives.
var archiveTime = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// modeOf makes the drfc command executable.
func modeOf(name string) fs.FileMode {
	if path.Base(name) == "drfc" {
		return 0o755
	}
	return 0o644
}

// zip archives the files inside one folder.
func (f files) zip(folder string) ([]byte, error) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		header := &zip.FileHeader{Name: path.Join(folder, name), Method: zip.Deflate, Modified: archiveTime}
		header.SetMode(modeOf(name))
		entry, err := writer.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(f[name]); err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return archive.Bytes(), err
}

// tarball archives the files inside one folder, gzipped.
func (f files) tarball(folder string) ([]byte, error) {
	var archive bytes.Buffer
	writer := tar.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		header := &tar.Header{Name: path.Join(folder, name), Size: int64(len(f[name])), Mode: int64(modeOf(name)), ModTime: archiveTime}
		if err := writer.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := writer.Write(f[name]); err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return compressCached(archive.Bytes()), err
}
