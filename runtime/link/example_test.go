package link_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/link"
)

// This sends one MSU, and prints the first that comes.
func Example() {
	ctx := context.Background()
	l, err := link.Open(ctx, mtp2.Describe(), "tcp:localhost:7000", link.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer l.Close()
	if err := l.Send(ctx, []byte{0x83, 0x01, 0x02}); err != nil {
		log.Print(err)
		return
	}
	msu, err := l.Receive(ctx)
	fmt.Printf("%x %v\n", msu, err)
}
