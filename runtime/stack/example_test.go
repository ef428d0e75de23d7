package stack_test

import (
	"fmt"
	"log"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// This makes a stack from settings in text, gives it an order, and prints what one of its machines does.
func Example() {
	settings := []notation.Field{{Name: "timers.T2", Value: "10s"}}
	instance, err := mtp2.Describe().New(settings, new(wire.Transceiver), func(notation.Term) {})
	if err != nil {
		log.Fatal(err)
	}
	instance.Observe(stack.Observer{Transition: func(t stack.Transition) {
		if t.From.Machine == "IAC" {
			fmt.Println(t.From.State, t.Event, t.Next)
		}
	}})
	if err := instance.Order(notation.Term{Name: "Start"}); err != nil {
		log.Fatal(err)
	}
	// Output: Idle Start NotAligned
}
