package service

import (
	"fmt"
	"strings"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/live"
)

// Units sums up what has passed on the signalling links of a stack.
func Units(s live.StackSnapshot) string {
	return fmt.Sprintf("signal units: %d sent, %d received, %s", s.Frames.Sent, s.Frames.Received, badUnits(s))
}

func badUnits(s live.StackSnapshot) string {
	var total uint64
	var kinds []string
	add := func(kind string, count uint64) {
		total += count
		if count > 0 {
			kinds = append(kinds, fmt.Sprintf("%s: %d", kind, count))
		}
	}
	for fault, count := range s.Frames.Faults {
		add(hdlc.Fault(fault).String(), count)
	}
	add("wrong length indicator", uint64(s.Problems.Messages[codec.BadLength]))
	if total == 0 {
		return "0 bad"
	}
	return fmt.Sprintf("%d bad (%s)", total, strings.Join(kinds, ", "))
}
