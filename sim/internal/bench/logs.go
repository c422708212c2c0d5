package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"drfclab/sim/replay"
)

const logHeader = "time,store,offer,reward\n"

// repeatedLog is a file of a header and one block of rows over and over, which takes no disk.
type repeatedLog []byte

func (block repeatedLog) ReadAt(p []byte, offset int64) (int, error) {
	read := copy(p, logHeader[min(offset, int64(len(logHeader))):])
	for read < len(p) {
		read += copy(p[read:], block[(offset+int64(read-len(logHeader)))%int64(len(block)):])
	}
	return read, nil
}

const blockRows = 10_000

// newLog has unsorted timestamps over a year, 20 stores and 5 offers.
func newLog() repeatedLog {
	const start, year = 1_356_998_400, 365 * 86_400
	var block bytes.Buffer
	random := rand.New(rand.NewPCG(1, 2))
	for range blockRows {
		moment := time.Unix(start+random.Int64N(year), 0).UTC().Format(time.DateTime)
		fmt.Fprintf(&block, "%s,store %d,offer %d,%d\n", moment, random.IntN(20), random.IntN(5), random.IntN(2))
	}
	return block.Bytes()
}

func (block repeatedLog) file(rows int) replay.File {
	return replay.File{Name: "log.csv", Size: int64(len(logHeader) + rows/blockRows*len(block)), Data: block}
}

func importOf(log replay.File) job {
	return func(probe func()) error {
		in, err := replay.Open(log)
		if err != nil {
			return err
		}
		if probe != nil {
			in.Progress = func(float64) error { probe(); return nil }
		}
		_, err = in.Import(replay.Options{})
		return err
	}
}

// splitOf is the baseline: one pass of encoding/csv that does nothing with the cells.
func splitOf(log replay.File) job {
	return func(func()) error {
		reader := csv.NewReader(io.NewSectionReader(log.Data, 0, log.Size))
		reader.ReuseRecord = true
		for {
			if _, err := reader.Read(); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
	}
}

func logs() ([]figure, error) {
	log := newLog()
	million := log.file(1_000_000)
	times, err := fastest(5, importOf(million), splitOf(million))
	if err != nil {
		return nil, err
	}
	scaled, err := tenfold("rows of a log", importOf(log.file(10_000_000)), importOf(million))
	return []figure{{
		what: "Importing a million rows", measured: fmt.Sprintf("%.2f s", times[0]),
		baseline: fmt.Sprintf("%.2f s for encoding/csv to split them", times[1]), target: "1 s", met: times[0] < 1,
	}, scaled}, err
}
