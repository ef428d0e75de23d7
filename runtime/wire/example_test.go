package wire_test

import (
	"fmt"
	"log"
	"time"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A program with I/O of its own moves the octets itself. Here a looped line brings a link into service.
func Example() {
	var line wire.Transceiver
	link, err := mtp2.New(mtp2.DefaultConfig(), &line, mtp2.Handlers{
		InService: func() { fmt.Println("in service") },
	})
	if err != nil {
		log.Fatal(err)
	}
	channel := wire.NewChannel(&line, link)
	if err := link.Start(); err != nil {
		log.Fatal(err)
	}
	block := make([]byte, 160) // 20 ms at 64 kbit/s
	for line.Now() < 10*time.Second {
		channel.Transmit(block)
		channel.Receive(block)
	}
	// Output: in service
}
