package sim_test

import (
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Two MTP2 stacks align and carry an MSU over a line with 5 ms of delay.
func Example() {
	var lineA, lineB wire.Transceiver
	a, errA := mtp2.New(mtp2.DefaultConfig(), &lineA, mtp2.Handlers{})
	b, errB := mtp2.New(mtp2.DefaultConfig(), &lineB, mtp2.Handlers{
		Received: func(msu []byte) { fmt.Printf("received %x\n", msu) },
	})
	if err := errors.Join(errA, errB); err != nil {
		log.Fatal(err)
	}
	options := sim.Options{Delay: 5 * time.Millisecond}
	pair, err := sim.Join(sim.End{Line: &lineA, Stack: a}, sim.End{Line: &lineB, Stack: b}, options)
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(a.Start(), b.Start(), a.Transmit([]byte{0x83, 0x01, 0x02})); err != nil {
		log.Fatal(err)
	}
	pair.Run(10 * time.Second)
	// Output: received 830102
}
