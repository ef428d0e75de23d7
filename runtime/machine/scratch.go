package machine

import (
	"fmt"

	"github.com/sigtab/sigtab/runtime/codec"
)

// The octets that actions make live in one scratch area, until the stack has settled.

// Scratch returns the area to append an encoded message to.
func (c *Core) Scratch() []byte { return c.scratch }

// Encoded takes the result of appending to Scratch, and returns what was appended.
func (c *Core) Encoded(scratch []byte, err error) []byte {
	if err != nil {
		c.fault(fmt.Errorf("a message cannot be encoded: %w", err))
		return nil
	}
	start := len(c.scratch)
	c.scratch = scratch
	return scratch[start:len(scratch):len(scratch)]
}

// Keep copies octets of a variable, which may change before a signal that carries them has run.
func (c *Core) Keep(data []byte) []byte { return c.Encoded(append(c.scratch, data...), nil) }

// Hold copies the caller's octets if they must outlive the call, as they must within a handler.
func (c *Core) Hold(data []byte) []byte {
	if c.reporting {
		return c.Keep(data)
	}
	return data
}

// Join returns two octet strings as one.
func (c *Core) Join(first, second []byte) []byte {
	return c.Encoded(append(append(c.scratch, first...), second...), nil)
}

// Octet returns the low eight bits of a number as a string of one octet.
func (c *Core) Octet(value int) []byte { return c.Encoded(append(c.scratch, byte(value)), nil) }

// Spare returns the unused end of the area, in which to build a list for Listed.
func (c *Core) Spare() []byte { return c.scratch[len(c.scratch):] }

// Listed keeps a list that was built in Spare, or that outgrew it.
func (c *Core) Listed(list []byte, err error) []byte {
	return c.Encoded(append(c.scratch, list...), err)
}

// Digits takes the result of making digits.
func (c *Core) Digits(digits codec.Digits, err error) codec.Digits {
	if err != nil {
		c.fault(fmt.Errorf("digits cannot be made: %w", err))
	}
	return digits
}

// Release frees the scratch area after a query or a refused order, which do not settle.
func (c *Core) Release() {
	if !c.reporting && c.indications.empty() {
		c.scratch = c.scratch[:0]
	}
}
