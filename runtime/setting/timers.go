package setting

import (
	"cmp"
	"errors"
	"time"

	"github.com/sigtab/sigtab/runtime/stack"
)

// Timer is the setting of a timer, with the default and the range that apply. Max is zero if it has no range.
type Timer struct {
	Name              string
	Period            *time.Duration
	Default, Min, Max time.Duration
}

// Timers holds the settings of a stack's timers.
type Timers []Timer

// Settle gives each timer that is zero its default, and checks it against its range.
func (timers Timers) Settle() error {
	var faults []error
	for _, t := range timers {
		if t.Max == 0 {
			faults = append(faults, Period(t.Name, t.Period, t.Default))
		} else {
			faults = append(faults, Period(t.Name, t.Period, t.Default, t.Min, t.Max))
		}
	}
	return errors.Join(faults...)
}

// Ranges lists the timers that have a range.
func (timers Timers) Ranges() (ranges []stack.TimerRange) {
	for _, t := range timers {
		if t.Max != 0 {
			// A period of zero would select the default.
			ranges = append(ranges, stack.TimerRange{Path: "timers." + t.Name, Min: cmp.Or(t.Min, time.Nanosecond), Max: t.Max})
		}
	}
	return ranges
}
