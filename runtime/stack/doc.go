// Package stack is the interface that every generated stack shows to tools. The tester, the fuzzer and the
// commands drive any stack through it, in the notation of the test scripts. It is for users who write such a
// tool.
//
// # Example
//
// This makes a stack from settings in text, gives it an order, and prints what one of its machines does:
//
//	settings := []notation.Field{{Name: "timers.T2", Value: "10s"}}
//	instance, err := mtp2.Describe().New(settings, new(wire.Transceiver), func(notation.Term) {})
//	if err != nil {
//		log.Fatal(err)
//	}
//	instance.Observe(stack.Observer{Transition: func(t stack.Transition) {
//		if t.From.Machine == "IAC" {
//			fmt.Println(t.From.State, t.Event, t.Next)
//		}
//	}})
//	if err := instance.Order(notation.Term{Name: "Start"}); err != nil {
//		log.Fatal(err)
//	}
//	// Output: Idle Start NotAligned
package stack
