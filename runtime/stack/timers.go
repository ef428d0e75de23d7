package stack

import "time"

// TimerRange is the range that the spec allows a timer, given the stack's other settings.
type TimerRange struct {
	// Path names the setting, as in "timers.T1".
	Path     string
	Min, Max time.Duration
}

// Timed is an Instance that knows the ranges of its timers. Timers without a range are left out.
type Timed interface {
	TimerRanges() []TimerRange
}
