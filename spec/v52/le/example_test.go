package le_test

import (
	"fmt"
	"log"
	"time"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A switch of a few lines: the subscriber on port 1 dials 2, the digit rings that port, and the
// first to hang up clears both halves. Two simulated E1 links join the exchange to an access network.
func Example() {
	var (
		exchange       *le.Stack
		access         *an.Stack
		leLine, anLine wire.Transceiver
		partner        = map[int]int{}
	)
	exchange, err := le.New(le.DefaultConfig(), &leLine, le.Handlers{
		InService: func() { fmt.Println("in service") },
		Seized:    func(port int) { fmt.Println("port", port, "is off hook") },
		Digit: func(port, digit int) {
			partner[port], partner[digit] = digit, port
			must(exchange.Ring(digit, 0))
		},
		Answered: func(port int) {
			fmt.Println("port", port, "answers port", partner[port])
			fmt.Println(exchange.SlotsInUse(), "time slots are in use")
		},
		Released: func(port int, why le.Ending) {
			fmt.Println("port", port, "is released:", why)
			if why != le.EndingByOrder {
				must(exchange.Release(partner[port]))
			}
		},
	})
	must(err)
	access, err = an.New(an.DefaultConfig(), &anLine, an.Handlers{
		Ring: func(port, _ int) {
			fmt.Println("port", port, "rings")
			must(access.OffHook(port))
		},
	})
	must(err)
	pair, err := sim.Join(sim.End{Line: &leLine, Stack: exchange}, sim.End{Line: &anLine, Stack: access}, sim.Options{})
	must(err)

	pair.Run(2 * time.Second)
	must(access.OffHook(1))
	must(access.Dial(1, 2))
	pair.Run(time.Second)
	must(access.OnHook(1))
	pair.Run(time.Second)
	fmt.Println(exchange.SlotsInUse(), "time slots are in use")
	// Output:
	// in service
	// port 1 is off hook
	// port 2 rings
	// port 2 answers port 1
	// 2 time slots are in use
	// port 1 is released: HungUp
	// port 2 is released: ByOrder
	// 0 time slots are in use
}
