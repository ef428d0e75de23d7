// Package machine runs the tables of a generated stack: signals to completion, timers, and the indications
// that follow. It is for generated code.
//
// A generated stack has a [Core], and gives it its [Tables]. Each input raises signals and then calls
// [Core.Settle], which dispatches them in order until none is left, and only then reports the indications. A
// [Signal] is just an event and a key: its arguments wait in typed queues of the generated stack, and its
// octets in the core's scratch area (scratch.go). The running timers of all instances sit in one heap
// (timer.go).
//
// A machine with many instances keeps them in [Instances] if its key is an int, and in a [Directory]
// otherwise. A stack within a stack is [Held]. It shares its holder's clock, and heldlines.go maps its lines
// to the holder's.
package machine
