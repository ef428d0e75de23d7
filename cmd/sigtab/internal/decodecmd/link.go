package decodecmd

import (
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

// A link is the two directions of one signalling link or D-channel. What it says of the
// recording is final only when the input has ended.
type link struct {
	index int
	name  string
	// ends holds what each end sends. One is nil for as long as nothing of it has been seen.
	ends [2]*channel

	// inferred says that the directions were worked out from the frames.
	inferred bool
	// mixed says that it holds several links or directions that could not be parted.
	mixed bool
	// repeatsDropped says that the recording leaves out repeats, so that silence proves nothing.
	repeatsDropped bool
	// sparse says that it also leaves out some status and fill-in units that are no repeats.
	sparse bool
	// untimed says that the frames have no times. Otherwise precision is the last digit of a log's.
	untimed   bool
	precision time.Duration
}

// join makes a channel one of the link's ends.
func (l *link) join(c *channel) {
	c.link, c.end = l, 0
	if c.direction == capture.Received || l.ends[0] != nil {
		c.end = 1
	}
	l.ends[c.end] = c
}
