// Package monitor judges a recorded link with a generated monitor: passive machines that see the frames of
// both directions and the time. It is for generated code, and for the command "sigtab decode --check".
package monitor

import (
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

// Report is what a monitor has made of one link.
type Report struct {
	// Verdicts has the link's own verdict first, and then those of its parts.
	Verdicts []Verdict
	// Findings and Changes are in order of time.
	Findings []Finding
	Changes  []Change
	// Counts has the number of findings of each kind. It includes those beyond MaxFindings, which are not kept.
	Counts map[string]int
	// Notes says what was assumed, and what could not be judged.
	Notes []string
}

// MaxFindings is the most findings of one kind that a report keeps.
const MaxFindings = 1000

// Health is the verdict in a word.
type Health uint8

// The verdicts.
const (
	Undecided Health = iota
	Up
	Down
	NeverUp
)

// String returns "not enough to tell", "up", "down" or "never seen up".
func (h Health) String() string {
	return [...]string{"not enough to tell", "up", "down", "never seen up"}[min(h, NeverUp)]
}

// Verdict is how a link, or a part of it, stands when the input ends.
type Verdict struct {
	// Part is empty for the link itself. Otherwise it names a layer or a connection, such as "MTP3" or "SAPI 0 TEI 64".
	Part   string
	Health Health
	// Cause is a sentence without a capital or a full stop. It may be empty for a link that is up.
	Cause string
	// Last says what each end sent last, as far as the input shows.
	Last []Sending
}

// Sending is what one end sent last.
type Sending struct {
	// From is Unknown where the input does not tell the ends apart.
	From      capture.Direction
	End, What string
}

// Finding is something that went wrong.
type Finding struct {
	// Number is that of the frame which showed it, or of the last frame before it.
	Number int64
	Time   time.Duration
	From   capture.Direction
	// Kind is a word in lower case, such as "alignment".
	Kind, Text string
}

// Change is a step in the timeline of one end, or with From Unknown of both, of a link or of its part.
type Change struct {
	Number int64
	Time   time.Duration
	From   capture.Direction
	Part   string
	// State is a few words, such as "proving".
	State string
	// Working says that traffic can pass in this state.
	Working bool
}
