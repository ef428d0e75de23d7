package line

// BufferErrors counts the times that a driver's buffers could not keep up with its line.
type BufferErrors struct {
	// Overruns are gaps in what was received, because the program did not read in time.
	Overruns int64
	// Underruns are gaps in what was sent on a raw channel, because the program did not write in time.
	Underruns int64
}

// A BufferMonitor is a line whose driver reports its buffer errors: a DAHDI channel or span.
type BufferMonitor interface {
	// BufferErrors returns the counts since the line was opened.
	BufferErrors() BufferErrors
}

// BufferErrors gives the counts of the worst slot, since one stall hits them all.
func (s *slotSpan) BufferErrors() (worst BufferErrors) {
	for _, slot := range s.slots {
		if monitor, ok := slot.(BufferMonitor); ok {
			counts := monitor.BufferErrors()
			worst = BufferErrors{max(worst.Overruns, counts.Overruns), max(worst.Underruns, counts.Underruns)}
		}
	}
	return worst
}
