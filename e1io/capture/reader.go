package capture

import (
	"errors"
	"fmt"
	"io"

	"github.com/gopacket/gopacket/layers"
)

// maxAhead bounds the records that wait while it is unknown whether the first has an FCS.
const maxAhead = 4 * sampleSize

// A Reader yields the frames of a capture, in constant memory. No file says whether its frames
// end in an FCS, so the reader looks at up to 32 frames of each interface before it yields
// the first; [Record.FCS] has the result.
type Reader struct {
	// Dissectors names further exported PDUs to read, as the protocol Other. The rest are skipped.
	Dissectors []string

	source   source
	packets  int
	yielded  bool
	ahead    []waiting
	evidence map[evidenceKey]*fcsEvidence
	end      error // what follows the records ahead

	cut       bool
	skipped   int
	firstSkip error
}

// evidenceKey includes the link type because each section of a file numbers its interfaces afresh.
type evidenceKey struct {
	intf int
	link layers.LinkType
}

type waiting struct {
	record   Record
	evidence *fcsEvidence
}

// NewReader reads the start of a capture. The file need not be seekable.
func NewReader(file io.Reader) (*Reader, error) {
	source, err := guarded(func() (source, error) { return openSource(file) })
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New("the capture ends inside its file header")
	} else if err != nil {
		return nil, err
	}
	return &Reader{source: source, evidence: map[evidenceKey]*fcsEvidence{}}, nil
}

// Next returns the next frame, or [io.EOF] after the last, even if the capture is cut short.
// Any other error names the packet, comes after all the frames before it, and is final.
func (r *Reader) Next() (Record, error) {
	for r.end == nil && (len(r.ahead) == 0 || !r.ahead[0].evidence.decided && len(r.ahead) < maxAhead) {
		r.end = r.readAhead()
	}
	if len(r.ahead) == 0 {
		return Record{}, r.end
	}
	next := r.ahead[0]
	r.ahead = append(r.ahead[:0], r.ahead[1:]...)
	if !next.evidence.decided {
		next.evidence.decide()
	}
	next.evidence.strip(&next.record)
	return next.record, nil
}

// Warnings says what was left out: the end of a capture that is cut short, and packets of other
// protocols. It is complete once Next has returned an error.
func (r *Reader) Warnings() []string {
	var warnings []string
	if r.skipped > 0 && r.yielded {
		warnings = append(warnings, fmt.Sprintf("packets skipped: %d, the first being %v", r.skipped, r.firstSkip))
	}
	if r.cut {
		warnings = append(warnings, fmt.Sprintf("the capture is cut short after packet %d", r.packets))
	}
	return warnings
}

func (r *Reader) readAhead() error {
	p, err := guarded(r.source)
	if r.cut = errors.Is(err, io.ErrUnexpectedEOF); r.cut || errors.Is(err, io.EOF) {
		if r.skipped > 0 && !r.yielded {
			return r.firstSkip
		}
		return io.EOF
	}
	r.packets++
	if err != nil {
		return fmt.Errorf("packet %d: %w", r.packets, err)
	}
	record := Record{Number: r.packets, Time: p.Timestamp, Interface: p.InterfaceIndex, InterfaceName: p.name, Direction: p.direction}
	if err := record.unwrap(p, r.Dissectors); err != nil {
		if r.skipped++; r.skipped == 1 {
			r.firstSkip = fmt.Errorf("packet %d: %w", r.packets, err)
		}
		return nil
	}
	if p.Length > p.CaptureLength {
		record.Damage = fmt.Sprintf("only %d of %d octets were captured", p.CaptureLength, p.Length)
	}
	key := evidenceKey{p.InterfaceIndex, p.link}
	evidence := r.evidence[key]
	if evidence == nil {
		evidence = new(fcsEvidence)
		r.evidence[key] = evidence
	}
	evidence.weigh(&record)
	r.ahead, r.yielded = append(r.ahead, waiting{record, evidence}), true
	return nil
}
