// Package directions works out from the frames what a capture does not say: which end sent each, which two
// channels are one link, and whether several links are merged. It only weighs likelihoods, and judges no link.
package directions

import (
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
)

// Frame is a good frame, without its FCS.
type Frame struct {
	Number  int64
	Time    time.Duration
	Untimed bool
	Data    []byte

	From capture.Direction
	// Guessed says that the frame may as well have come from the other end.
	Guessed bool
}

// A Sorter gives directions to the frames of a channel that marks none.
type Sorter interface {
	// Sort sets the directions of the channel's next frames, and reports whether both have been seen by now.
	// Where they have not, all frames get the same one. In MTP2 and M2PA the end that is seen first is Sent.
	Sort(frames []*Frame) (both bool)
}

// NewSorter returns nil for a protocol whose frames show no direction.
func NewSorter(format dissect.Format) Sorter {
	switch format.Protocol {
	case capture.MTP2, capture.M2PA:
		return newUnitSorter(format)
	case capture.LAPD, capture.V5:
		return &lapSorter{protocol: format.Protocol, links: map[connection]*dataLink{}}
	}
	return nil
}

// Reverse returns the other direction.
func Reverse(d capture.Direction) capture.Direction {
	return [...]capture.Direction{capture.Unknown, capture.Received, capture.Sent}[d]
}

// A modulus is the count of a protocol's sequence numbers.
type modulus int

// ahead returns how far a number is past another.
func (m modulus) ahead(number, of int) int { return (number - of + int(m)) % int(m) }

func (m modulus) behind(number, of int) bool { return m.ahead(number, of) >= int(m)/2 }

// between reports whether a number lies from first to last.
func (m modulus) between(number, first, last int) bool {
	return m.ahead(number, first) <= m.ahead(last, first)
}
