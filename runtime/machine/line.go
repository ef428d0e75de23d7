package machine

import "github.com/sigtab/sigtab/runtime/wire"

// WatchLine makes a fault of each send that the stack's line refuses.
func (c *Core) WatchLine(line wire.Line) {
	if bounded, ok := line.(wire.BoundedLine); ok {
		bounded.OnRefusal(c.fault)
	}
}
