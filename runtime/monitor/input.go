package monitor

import (
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

// Input says how a link was recorded, which limits what can be judged.
type Input struct {
	// Ends names the senders of the directions Sent and Received. Where a name is empty, the monitor has its own.
	Ends [2]string
	// Untimed says that the frames have no times. Otherwise Precision is the step of their clock.
	Untimed   bool
	Precision time.Duration
	// Unmarked says that the input mixes both directions, so that any direction given is only inferred.
	Unmarked bool
	// Sparse says that frames may be left out which are not repeats, as in a log.
	Sparse bool
	// Complete says that nothing is left out, not even repeats, so that silence is evidence.
	Complete bool
	// Rate is that of the channel in bit/s, or 0 for 64000.
	Rate int
	// Extended says that sequence numbers have their long form.
	Extended bool
}

// Frame is a frame, a run of identical ones, or a bad frame.
type Frame struct {
	// Number counts the frames of the input from 1.
	Number int64
	// Time is counted from the start of the input. In a run it is that of the first frame, and Last, unless 0, that of the last.
	Time, Last time.Duration
	From       capture.Direction
	// Data has no check octets.
	Data []byte
	// Count is the length of a run. 0 stands for 1.
	Count int
	// Damage, unless empty, says why the frame is bad.
	Damage string
}
