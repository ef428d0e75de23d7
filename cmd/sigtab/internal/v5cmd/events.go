package v5cmd

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"sync/atomic"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/notation"
)

// heldEvents is enough for every port of the largest interface to be unblocked at once.
const heldEvents = 1 << 16

// events writes on a goroutine of its own, so that a slow reader does not stop the lines.
type events struct {
	json    bool
	notes   *log.Logger
	waiting chan string
	written atomic.Int64
	lost    atomic.Int64
	done    chan struct{}
}

func writeEvents(to io.Writer, json bool, notes *log.Logger, fail func(error)) *events {
	e := &events{json: json, notes: notes, waiting: make(chan string, heldEvents), done: make(chan struct{})}
	go func() {
		defer close(e.done)
		for text := range e.waiting {
			if _, err := fmt.Fprintln(to, text); err != nil {
				fail(fmt.Errorf("standard output: %w", err))
				return
			}
			e.written.Add(1)
		}
	}()
	return e
}

func (e *events) print(event notation.Term) {
	text := event.String()
	if e.json {
		fields := map[string]string{}
		for _, field := range event.Fields {
			fields[field.Name] = field.Value
		}
		object, _ := json.Marshal(struct { // strings cannot fail
			Indication string            `json:"indication"`
			Fields     map[string]string `json:"fields"`
		}{event.Name, fields})
		text = string(object)
	}
	select {
	case e.waiting <- text:
	default:
		if e.lost.Add(1)%heldEvents == 1 {
			e.notes.Printf("standard output is not read in time, and events are dropped: %d so far", e.lost.Load())
		}
	}
}

// finish waits for as long as the reader keeps taking events.
func (e *events) finish() error {
	close(e.waiting)
	service.Drain(e.done, e.written.Load)
	if lost := e.lost.Load() + int64(len(e.waiting)); lost > 0 {
		return fmt.Errorf("standard output did not take %d events", lost)
	}
	return nil
}
