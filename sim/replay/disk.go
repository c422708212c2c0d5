package replay

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"drfclab/sim/replay/internal/tabular"
)

// Disk holds files open on the local disk. Close it when the Input made from them is done with.
type Disk struct {
	Files []File
	open  []*os.File
	// spooled lists temporary files that could not be removed while open, as on Windows.
	spooled []string
}

// Add opens a file, or every file in a folder and its subfolders.
func (d *Disk) Add(path string) error {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return asError(d.addFile(path))
	}
	return asError(fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		hidden := err == nil && name != "." && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil || hidden || entry.IsDir():
			return err
		case len(d.Files) >= tabular.MaxParts:
			return fail("%s holds more than %d files, the limit.", path, tabular.MaxParts)
		}
		return d.addFile(filepath.Join(path, name))
	}))
}

func (d *Disk) addFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	d.open = append(d.open, file)
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return d.AddStream(path, file)
	}
	d.Files = append(d.Files, File{Name: filepath.ToSlash(path), Size: info.Size(), Data: file})
	return nil
}

// AddStream copies a pipe to a temporary file, since a log is read more than once.
func (d *Disk) AddStream(name string, stream io.Reader) error {
	file, err := os.CreateTemp("", "drfc-import-")
	if err != nil {
		return inFile(name, err)
	}
	d.open = append(d.open, file)
	if os.Remove(file.Name()) != nil {
		d.spooled = append(d.spooled, file.Name())
	}
	size, err := io.Copy(file, io.LimitReader(stream, tabular.MaxBytes+1))
	d.Files = append(d.Files, File{Name: name, Size: size, Data: file})
	return inFile(name, err)
}

// Close closes the files, and removes any temporary ones.
func (d *Disk) Close() error {
	var err error
	for _, file := range d.open {
		err = errors.Join(err, file.Close())
	}
	for _, name := range d.spooled {
		err = errors.Join(err, os.Remove(name))
	}
	return err
}
