package linkcmd

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"sync/atomic"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/notation"
)

const (
	// heldMSUs is how far standard input is read ahead of the link.
	heldMSUs = 4096
	// longestLine is many times the longest MSU, however it is spelt.
	longestLine = 16 << 10

	shortestMSU, longestMSU = 3, 273
)

// input is the MSUs of standard input.
type input struct {
	msus chan []byte
	// ended is set after the last MSU has entered msus.
	ended, faulty atomic.Bool
}

func readInput(ctx context.Context, from io.Reader, notes *log.Logger) *input {
	in := &input{msus: make(chan []byte, heldMSUs)}
	go func() {
		lines := bufio.NewReaderSize(transform.NewReader(from, unicode.BOMOverride(transform.Nop)), longestLine)
		for number, err := 1, error(nil); err == nil; number++ {
			var text []byte
			text, err = readLine(lines)
			msu, problem := parseMSU(text)
			if err != nil && !errors.Is(err, io.EOF) {
				problem = err
			}
			if problem != nil {
				in.faulty.Store(true)
				notes.Printf("standard input, line %d: %v", number, problem)
			} else if len(msu) > 0 && !in.hold(ctx, msu) {
				return
			}
		}
		in.ended.Store(true)
	}()
	return in
}

func (in *input) hold(ctx context.Context, msu []byte) bool {
	select {
	case in.msus <- msu:
		return true
	case <-ctx.Done():
		return false
	}
}

// readLine returns no more than longestLine octets of a line, and passes over the rest.
func readLine(from *bufio.Reader) ([]byte, error) {
	text, err := from.ReadSlice('\n')
	text = bytes.Clone(text)
	for errors.Is(err, bufio.ErrBufferFull) {
		_, err = from.ReadSlice('\n')
	}
	return text, err
}

// parseMSU returns no octets for a blank line or a comment.
func parseMSU(text []byte) ([]byte, error) {
	if text, _, _ = bytes.Cut(text, []byte("#")); len(text) >= longestLine {
		return nil, fmt.Errorf("%w, and the line has over %d characters", mtp2.ErrBadLength, longestLine)
	}
	msu, err := notation.ParseBytes(string(text))
	if len(msu) > 0 && (len(msu) < shortestMSU || len(msu) > longestMSU) {
		return nil, fmt.Errorf("%w, not %d", mtp2.ErrBadLength, len(msu))
	}
	return msu, err
}
