// Package point is a live SS7 signalling end point for user parts, with Send, Receive, Events and Close, from
// any goroutine. It opens its lines again when they are lost, restores its links, and names every message that
// it gives up. It is for users.
//
// The protocol is generated/mtp3, or a stack that extends it. Package live gives full control of a stack.
//
// # Example
//
// This user part sends an ISUP reset to point 2 and prints the answer:
//
//	ctx := context.Background()
//	options := point.Options{PointCode: "1", Adjacent: "2"}
//	p, err := point.Open(ctx, mtp3.Describe(), options, "tcp:localhost:7000")
//	if err != nil {
//		log.Fatal(err)
//	}
//	defer p.Close()
//	reset := point.Message{DPC: 2, SI: 5, SLS: 1, Data: []byte{0x01, 0x00, 0x12}}
//	if err := p.Send(ctx, reset); err != nil {
//		log.Print(err)
//		return
//	}
//	answer, err := p.Receive(ctx)
//	fmt.Printf("from %d: %x %v\n", answer.OPC, answer.Data, err)
package point
