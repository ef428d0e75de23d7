package mtp3cmd

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/point"
)

var orders = map[string]func(*point.Point, int) error{
	"activate":   (*point.Point).Activate,
	"deactivate": (*point.Point).Deactivate,
	"inhibit":    (*point.Point).Inhibit,
	"uninhibit":  (*point.Point).Uninhibit,
}

// input is the MSUs and orders of standard input.
type input struct {
	point  *point.Point
	labels labels
	log    *service.Log
	outbox *outbox
	// ended is closed after the last line.
	ended  chan struct{}
	faulty atomic.Bool
}

func (in *input) read(ctx context.Context, from io.Reader) {
	for line := range service.Lines(from) {
		err := in.take(line)
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			in.faulty.Store(true)
			in.log.Printf("standard input, line %d: %v", line.Number, err)
		}
	}
	close(in.ended)
}

func (in *input) take(line service.InputLine) error {
	words := strings.Fields(strings.ToLower(line.WithoutComment()))
	if len(words) > 0 && orders[words[0]] != nil && line.Err == nil {
		return in.obey(words[0], words[1:])
	}
	m, found, err := in.labels.read(line)
	if !found {
		return err
	}
	if !in.outbox.knows(m.DPC) {
		return fmt.Errorf("the MSU is for point code %s, which is not adjacent and has no route", in.point.FormatCode(m.DPC))
	}
	in.outbox.add(m)
	return nil
}

func (in *input) obey(order string, words []string) error {
	link, err := strconv.Atoi(strings.TrimPrefix(strings.Join(words, " "), "link "))
	if err != nil {
		return fmt.Errorf("the order needs the number of a link, as in \"%s 0\"", order)
	}
	if err := orders[order](in.point, link); err != nil {
		return fmt.Errorf("%s %d: %w", order, link, err)
	}
	return nil
}
