package soak_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/e1"
)

const (
	examples  = "../../../../docs/examples/"
	pstnPorts = 30
)

// v5End is one side of the interface, and the events that it has printed.
type v5End struct {
	*process
	events chan string
}

func launchV5(t *testing.T, side string, lines ...string) v5End {
	e := v5End{events: make(chan string, 1<<16)}
	e.process = launch(t, func(event string) { e.events <- event }, "v5", side, "--config", examples+side+".yaml", "--line", lines[0], "--line", lines[1])
	e.awaitNote(t, "is running")
	return e
}

func (e v5End) order(t *testing.T, format string, arguments ...any) {
	_, err := fmt.Fprintf(e.stdin, format+"\n", arguments...)
	require.NoError(t, err)
}

// until returns the events up to one that begins with a text, or false if none comes soon.
func (e v5End) until(start string) (events string, came bool) {
	for late := time.After(2 * time.Second); ; {
		select {
		case event := <-e.events:
			events += event + "\n"
			if strings.HasPrefix(event+"\n", start) {
				return events, true
			}
		case <-late:
			return events, false
		}
	}
}

// whole reports whether the end is in service with every link and port working.
func (e v5End) whole(t *testing.T) bool {
	for len(e.events) > 0 {
		<-e.events
	}
	e.order(t, "status")
	status, _ := e.until("Status ")
	return strings.Contains(status, "inService=true") && !strings.Contains(status, "operational=false") &&
		strings.Contains(status, fmt.Sprintf("ports=%d operational=%[1]d", pstnPorts))
}

func TestV5(t *testing.T) {
	needTime(t)
	addresses := []string{freeAddress(t), freeAddress(t)}
	le := launchV5(t, "le", "tcp-listen:"+addresses[0], "tcp-listen:"+addresses[1])
	r := &rig{T: t, relays: []*relay{newRelay(t, addresses[0], e1.FrameSize), newRelay(t, addresses[1], e1.FrameSize)}}
	an := launchV5(t, "an", "tcp:"+r.relays[0].address, "tcp:"+r.relays[1].address)
	r.ends = [2]*process{an.process, le.process}
	// The probe is a call, and the delay is that from lifting the handset to the seizure.
	port := 0
	r.probe = func() (time.Duration, bool) {
		time.Sleep(time.Second / 2)
		if !le.whole(t) || !an.whole(t) {
			return 0, false
		}
		port = port%pstnPorts + 1
		began := time.Now()
		an.order(t, "off hook %d", port)
		defer an.order(t, "on hook %d", port)
		_, seized := le.until(fmt.Sprintf("Seized port=%d\n", port))
		delay := time.Since(began)
		_, connected := le.until(fmt.Sprintf("BearerAllocated port=%d ", port))
		return delay, seized && connected
	}
	r.run()
}
