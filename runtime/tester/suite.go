// Package tester runs test purposes: against a generated stack in virtual time, or against any
// equipment on a line in real time. It sees the line and the upper interface, and nothing else.
// docs/test-purposes.md describes the language of the scripts.
package tester

import (
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// Suite is a script with what it needs to run. To test another build of the stack, copy the
// value and replace Stack. Running changes nothing in it, so tests may run side by side.
type Suite struct {
	Script *script.Suite
	Stack  stack.Description
	// Carrier runs the lower layers on the tester's side. Its New is nil if the suite has none.
	Carrier  stack.Description
	Families []codec.Family
}
