package v5cmd

import (
	"encoding/json"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// heldEvents is enough for every port of the largest interface to be unblocked at once.
const heldEvents = 1 << 16

// events writes on a goroutine of its own, so that a slow reader does not stop the lines.
type events struct {
	json    bool
	waiting chan string
	written atomic.Int64
	lost    atomic.Int64
	done    chan struct{}
}

func writeEvents(to io.Writer, json bool, fail func(error)) *events {
	e := &events{json: json, waiting: make(chan string, heldEvents), done: make(chan struct{})}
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
		e.lost.Add(1)
	}
}

// finish waits for as long as the reader keeps taking events.
func (e *events) finish() error {
	const patience = 2 * time.Second
	close(e.waiting)
	for before := int64(-1); e.written.Load() != before; {
		before = e.written.Load()
		select {
		case <-e.done:
		case <-time.After(patience):
		}
	}
	if lost := e.lost.Load() + int64(len(e.waiting)); lost > 0 {
		return fmt.Errorf("standard output did not take %d events", lost)
	}
	return nil
}
