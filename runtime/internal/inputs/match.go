package inputs

import (
	"fmt"

	"github.com/sigtab/sigtab/runtime/wire"
)

// Match returns why the lines of two stacks cannot be joined, if they cannot.
func Match(a, b wire.Stack) error {
	ours, theirs := wire.Layouts(a), wire.Layouts(b)
	if len(ours) != len(theirs) {
		return fmt.Errorf("one end has %d lines, the other %d", len(ours), len(theirs))
	}
	for line := range ours {
		err := matchLine(ours[line], theirs[line])
		if err != nil && len(ours) > 1 {
			err = fmt.Errorf("line %d: %w", line, err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func matchLine(a, b wire.Layout) error {
	switch {
	case (a.Streams > 0) != (b.Streams > 0):
		return fmt.Errorf("one end has a message line, the other HDLC at %d bit/s", max(a.Rate, b.Rate))
	case a.Links != b.Links || a.Rate != b.Rate:
		return fmt.Errorf("one end has %d E1 links and channels of %d bit/s, the other %d and %d", a.Links, a.Rate, b.Links, b.Rate)
	}
	return nil
}
