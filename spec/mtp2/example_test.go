package mtp2_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Two stacks align and carry an MSU, in virtual time.
func Example() {
	var lineA, lineB wire.Transceiver
	a, _ := mtp2.New(mtp2.DefaultConfig(), &lineA, mtp2.Handlers{})
	b, _ := mtp2.New(mtp2.DefaultConfig(), &lineB, mtp2.Handlers{
		InService: func() { fmt.Println("in service after", lineB.Now().Round(100*time.Millisecond)) },
		Received:  func(msu []byte) { fmt.Printf("received %x\n", msu) },
	})
	link, _ := sim.Join(sim.End{Line: &lineA, Stack: a}, sim.End{Line: &lineB, Stack: b}, sim.Options{})
	_ = a.Start()
	_ = b.Start()
	_ = a.Transmit([]byte{0x83, 0x01, 0x02})
	link.Run(10 * time.Second)
	// Output:
	// in service after 8.2s
	// received 830102
}

// After a failure, changeover recovers exactly the MSUs that did not arrive.
func Example_changeover() {
	var lineA, lineB wire.Transceiver
	a, _ := mtp2.New(mtp2.DefaultConfig(), &lineA, mtp2.Handlers{
		OutOfService: func(reason mtp2.Reason) { fmt.Println("out of service:", reason) },
		Retrieved:    func(msu []byte) { fmt.Printf("retrieved %x\n", msu) },
	})
	b, _ := mtp2.New(mtp2.DefaultConfig(), &lineB, mtp2.Handlers{
		Received: func(msu []byte) { fmt.Printf("received %x\n", msu) },
		BSNT:     func(bsnt int) { _ = a.Retrieve(bsnt) }, // level 3 carries this in a changeover order
	})
	link, _ := sim.Join(sim.End{Line: &lineA, Stack: a}, sim.End{Line: &lineB, Stack: b}, sim.Options{})
	_ = a.Start()
	_ = b.Start()
	_ = a.Transmit([]byte{0x83, 0x00, 0x01})
	link.Run(10 * time.Second)

	lineA.Cut(0, true)
	_ = a.Transmit([]byte{0x83, 0x00, 0x02})
	link.Run(time.Second)
	_ = b.RetrieveBSNT()
	// Output:
	// received 830001
	// out of service: ReceivedSIOS
	// retrieved 830002
}

// A link on a real line sends one MSU, and waits until it is acknowledged.
func Example_live() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	var line wire.Transceiver
	link, err := mtp2.New(mtp2.DefaultConfig(), &line, mtp2.Handlers{
		Received: func(msu []byte) { fmt.Printf("%x\n", msu) },
	})
	if err != nil {
		log.Fatal(err)
	}
	driver, err := live.Open(ctx, &line, link, "tcp:localhost:7000")
	if err != nil {
		log.Fatal(err)
	}
	defer driver.Close()
	_ = driver.Do(ctx, link.Start)
	_ = driver.Do(ctx, func() error { return link.Transmit([]byte{0x83, 0x01, 0x02}) })
	fmt.Println(driver.Await(ctx, func() bool { return link.Waiting()+link.Unacknowledged() == 0 }))
}
