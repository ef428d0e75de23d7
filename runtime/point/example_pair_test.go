package point_test

import (
	"context"
	"fmt"
	"log"
	"net"

	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/point"
)

// Point 1 sends an ISUP reset for circuit 1 to point 2, which answers that the circuit is free.
func Example_twoPoints() {
	ctx := context.Background()
	address := freeAddress()
	go answer(ctx, "tcp-listen:"+address)

	options := point.Options{PointCode: "1", Adjacent: "2"}
	p, err := point.Open(ctx, mtp3.Describe(), options, "tcp:"+address)
	if err != nil {
		log.Fatal(err)
	}
	defer p.Close()
	reset := point.Message{DPC: 2, SI: 5, SLS: 1, Data: []byte{0x01, 0x00, 0x12}}
	if err := p.Send(ctx, reset); err != nil {
		log.Fatal(err)
	}
	answer, err := p.Receive(ctx)
	fmt.Printf("from %d: %x, %v\n", answer.OPC, answer.Data, err)
	// Output: from 2: 01001000, <nil>
}

func answer(ctx context.Context, line string) {
	p, err := point.Open(ctx, mtp3.Describe(), point.Options{PointCode: "2", Adjacent: "1"}, line)
	if err != nil {
		log.Fatal(err)
	}
	defer p.Close()
	if m, err := p.Receive(ctx); err == nil {
		_ = p.Send(ctx, m.Reply([]byte{m.Data[0], m.Data[1], 0x10, 0x00}))
		_ = p.Flush(ctx)
	}
}

func freeAddress() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return listener.Addr().String()
}
