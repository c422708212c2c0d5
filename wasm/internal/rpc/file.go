package rpc

import "io"

// chunkSize is how much of a file is in memory at once. A read from the browser costs about the
// same for a byte as for this much.
const chunkSize = 1 << 20

// File is a user's file, read from the browser a chunk at a time. It is an io.Reader, io.ReaderAt
// and io.Seeker with a Size, and is not safe for concurrent use.
type File struct {
	Name string
	*io.SectionReader
}

// NewFile returns a File of the given size that reads source in large chunks.
func NewFile(name string, size int64, source io.ReaderAt) File {
	return File{name, io.NewSectionReader(&chunkReader{source: source, size: size}, 0, size)}
}

// chunkReader serves small reads from the last chunk that it took from source.
type chunkReader struct {
	source io.ReaderAt
	size   int64
	start  int64
	chunk  []byte
}

func (r *chunkReader) ReadAt(p []byte, offset int64) (int, error) {
	read := 0
	for read < len(p) {
		at := offset + int64(read)
		if at >= r.size {
			return read, io.EOF
		}
		if at < r.start || at >= r.start+int64(len(r.chunk)) {
			if err := r.load(at); err != nil {
				return read, err
			}
		}
		read += copy(p[read:], r.chunk[at-r.start:])
	}
	return read, nil
}

// load replaces the chunk with the one that holds offset.
func (r *chunkReader) load(offset int64) error {
	if r.chunk == nil {
		r.chunk = make([]byte, min(chunkSize, r.size))
	}
	r.start = offset - offset%chunkSize
	r.chunk = r.chunk[:min(chunkSize, r.size-r.start)]
	if n, err := r.source.ReadAt(r.chunk, r.start); n < len(r.chunk) {
		r.chunk = r.chunk[:0]
		return err
	}
	return nil
}
