// Package link is a live signalling link with Send, Receive, Events and Close, from any goroutine. It aligns
// by itself and again after each failure, and names every MSU that it gives up. It is for users.
//
// The protocol is any generated stack with the orders, indications and queries that MTP2 offers to level 3,
// such as generated/mtp2 and generated/m2pa. Package live gives full control of a stack.
//
// # Example
//
// This sends one MSU, and prints the first that comes:
//
//	ctx := context.Background()
//	l, err := link.Open(ctx, mtp2.Describe(), "tcp:localhost:7000", link.Options{})
//	if err != nil {
//		log.Fatal(err)
//	}
//	defer l.Close()
//	if err := l.Send(ctx, []byte{0x83, 0x01, 0x02}); err != nil {
//		log.Print(err)
//		return
//	}
//	msu, err := l.Receive(ctx)
//	fmt.Printf("%x %v\n", msu, err)
package link
