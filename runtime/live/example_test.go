package live_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

// This starts an MTP2 link on a TCP line, and prints the MSUs that come until the line ends.
func Example() {
	ctx := context.Background()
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
	if err := driver.Do(ctx, link.Start); err != nil {
		log.Print(err)
		return
	}
	<-driver.Done()
}
