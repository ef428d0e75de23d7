package machine

import (
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/stack"
)

// FamilyNamed returns one of the families of a message package.
func FamilyNamed(families []codec.Family, name string) *codec.Family {
	for i := range families {
		if families[i].Name == name {
			return &families[i]
		}
	}
	return nil
}

// HeldCapture describes a line by the held stack that is on it.
func (c *Core) HeldCapture(line int) stack.Capture {
	for _, held := range c.held {
		captured, ok := held.instance.(stack.Captured)
		switch {
		case !ok:
		case held.place.line == WholeLine:
			return captured.LineCapture(line)
		case held.place.line == line:
			return captured.LineCapture(0)
		}
	}
	return stack.Capture{}
}
