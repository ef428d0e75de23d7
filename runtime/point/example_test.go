package point_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/point"
)

// This user part sends an ISUP reset to point 2 and prints the answer.
func Example() {
	ctx := context.Background()
	options := point.Options{PointCode: "1", Adjacent: "2"}
	p, err := point.Open(ctx, mtp3.Describe(), options, "tcp:localhost:7000")
	if err != nil {
		log.Fatal(err)
	}
	defer p.Close()
	reset := point.Message{DPC: 2, SI: 5, SLS: 1, Data: []byte{0x01, 0x00, 0x12}}
	if err := p.Send(ctx, reset); err != nil {
		log.Print(err)
		return
	}
	answer, err := p.Receive(ctx)
	fmt.Printf("from %d: %x %v\n", answer.OPC, answer.Data, err)
}
