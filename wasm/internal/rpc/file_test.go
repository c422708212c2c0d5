package rpc

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"testing"
	"testing/iotest"
)

// countedSource counts its reads, and fails them once err is set.
type countedSource struct {
	io.ReaderAt
	reads int
	err   error
}

func (s *countedSource) ReadAt(p []byte, offset int64) (int, error) {
	s.reads++
	if s.err != nil {
		return 0, s.err
	}
	return s.ReaderAt.ReadAt(p, offset)
}

func randomFile(size int) ([]byte, *countedSource, File) {
	content := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(content)
	source := &countedSource{ReaderAt: bytes.NewReader(content)}
	return content, source, NewFile("log.csv", int64(size), source)
}

func TestFileBehavesAsAReader(t *testing.T) {
	for _, size := range []int{0, 1, 1000} {
		content, _, file := randomFile(size)
		if err := iotest.TestReader(file, content); err != nil {
			t.Errorf("%d bytes: %v", size, err)
		}
	}
}

func TestFileReadsEachChunkOnce(t *testing.T) {
	content, source, file := randomFile(2*chunkSize + 5)
	got, err := io.ReadAll(file)
	if err != nil || !bytes.Equal(got, content) || source.reads != 3 {
		t.Errorf("read %d of %d bytes in %d chunks: %v", len(got), len(content), source.reads, err)
	}
}

func TestFileReadsAcrossChunksInAnyOrder(t *testing.T) {
	content, _, file := randomFile(2*chunkSize + 5)
	got := make([]byte, 8)
	for _, offset := range []int{2*chunkSize - 3, 0, chunkSize - 1, chunkSize} {
		if _, err := file.ReadAt(got, int64(offset)); err != nil || !bytes.Equal(got, content[offset:offset+8]) {
			t.Errorf("at %d: got %x, %v", offset, got, err)
		}
	}
}

func TestFileReportsASourceThatFails(t *testing.T) {
	_, source, file := randomFile(100)
	source.err = errors.New("moved")
	if _, err := io.ReadAll(file); !errors.Is(err, source.err) {
		t.Errorf("got %v", err)
	}
}
