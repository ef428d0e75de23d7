package linkcmd

import (
	"context"
	"io"
	"sync/atomic"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/link"
)

const (
	// heldMSUs is how far standard input is read ahead of the link.
	heldMSUs = 4096

	shortestMSU, longestMSU = 3, 273
)

// input is the MSUs of standard input.
type input struct {
	msus          chan []byte // closed after the last
	ended, faulty atomic.Bool
	// refused is the MSU that the link did not take.
	refused []byte
}

func readInput(ctx context.Context, from io.Reader, longest int, log *service.Log) *input {
	in := &input{msus: make(chan []byte, heldMSUs)}
	go func() {
		for line := range service.Lines(from) {
			msu, err := line.MSU(shortestMSU, longest)
			if err != nil {
				in.faulty.Store(true)
				log.Printf("standard input, line %d: %v", line.Number, err)
			} else if len(msu) > 0 && !in.hold(ctx, msu) {
				return
			}
		}
		in.ended.Store(true)
		close(in.msus)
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

// send gives the link every MSU. It returns nil at the end of the input.
func (in *input) send(ctx context.Context, l *link.Link) error {
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-l.Done():
			return l.Err()
		case msu, more := <-in.msus:
			if !more {
				return nil
			}
			if err := l.Send(ctx, msu); err != nil {
				in.refused = msu
				return err
			}
		}
	}
}

// rest returns the MSUs that were read and not sent, once send has returned.
func (in *input) rest() (msus [][]byte) {
	if in.refused != nil {
		msus = append(msus, in.refused)
	}
	for range len(in.msus) {
		msus = append(msus, <-in.msus)
	}
	return msus
}
