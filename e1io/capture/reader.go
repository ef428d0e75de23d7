package capture

import (
	"errors"
	"fmt"
	"io"

	"github.com/gopacket/gopacket/layers"
)

const (
	// maxAhead bounds the records that wait while the evidence on the first is incomplete.
	maxAhead = 4 * sampleSize
	// maxChannels bounds the evidence that is kept.
	maxChannels = 4 * MaxInterfaces
)

// A Reader yields the frames of a capture or a log, in constant memory. Few files say whether their
// frames end in an FCS or have extended sequence numbers, so the reader looks at up to 32 frames of
// each channel before it yields the first; [Record.FCS] and [Record.AnnexA] have the result.
type Reader struct {
	// Dissectors names further exported PDUs to read, as the protocol Other. The rest are skipped.
	Dissectors []string
	// AnnexA, if set before the first call of Next, says that MTP2 has extended sequence numbers.
	AnnexA bool

	source       source
	unit         string // what Record.Number counts
	number       int
	yielded      bool
	ahead        []waiting
	evidence     map[channelKey]*evidence
	associations associations
	end          error // what follows the records ahead

	cut       bool
	skipped   int
	firstSkip error
}

// channelKey includes the section because each section of a file numbers its interfaces afresh.
type channelKey struct {
	section, intf, link int
	linkType            layers.LinkType
}

type waiting struct {
	packet   packet
	evidence *evidence
}

// NewReader reads the start of a capture or a log. The file need not be seekable.
func NewReader(file io.Reader) (*Reader, error) {
	source, unit, err := openSource(file)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New("the capture ends inside its file header")
	} else if err != nil {
		return nil, err
	}
	return &Reader{source: source, unit: unit, evidence: map[channelKey]*evidence{}}, nil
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
	r.ahead = r.ahead[1:]
	if !next.evidence.decided {
		next.evidence.decide()
	}
	return next.evidence.apply(next.packet), nil
}

// Warnings says what was left out: the end of a capture that is cut short, packets of other protocols,
// lines that hold no frame, and retransmissions by SCTP. It is complete once Next has returned an error.
func (r *Reader) Warnings() []string {
	var warnings []string
	if r.skipped > 0 && r.yielded {
		warnings = append(warnings, fmt.Sprintf("%ss skipped: %d, the first being %v", r.unit, r.skipped, r.firstSkip))
	}
	if n := r.associations.retransmitted; n > 0 {
		warnings = append(warnings, fmt.Sprintf("chunks that SCTP sent again, left out: %d", n))
	}
	if r.cut {
		warnings = append(warnings, fmt.Sprintf("the capture is cut short after %s %d", r.unit, r.number))
	}
	return warnings
}

func (r *Reader) readAhead() error {
	p, err := r.source()
	r.cut = errors.Is(err, io.ErrUnexpectedEOF)
	if r.cut || errors.Is(err, io.EOF) {
		if r.skipped > 0 && !r.yielded {
			return r.firstSkip
		}
		return io.EOF
	}
	if errors.Is(err, errNoFrames) {
		return err
	}
	if p.Number == 0 {
		p.Number = r.number + 1
	}
	r.number = p.Number
	if err == nil {
		err = r.take(p)
	}
	if err == nil {
		return nil
	}
	err = fmt.Errorf("%s %d: %w", r.unit, r.number, err)
	if !errors.As(err, new(skip)) {
		return err
	}
	r.skipped++
	if r.skipped == 1 {
		r.firstSkip = err
	}
	return nil
}

// take queues the frames that a packet holds.
func (r *Reader) take(p packet) error {
	frames, err := r.unwrap(p)
	for _, frame := range frames {
		key := channelKey{frame.section, frame.Interface, frame.Link, frame.link}
		known := r.evidence[key]
		if known == nil {
			if len(r.evidence) == maxChannels {
				return fmt.Errorf("the number of channels is over the limit of %d", maxChannels)
			}
			known = &evidence{annexA: r.AnnexA}
			r.evidence[key] = known
		}
		known.weigh(&frame)
		r.ahead = append(r.ahead, waiting{frame, known})
		r.yielded = true
	}
	return err
}

func (r *Reader) unwrap(p packet) ([]packet, error) {
	if p.link == linkERF {
		hasFrame, err := p.unwrapERF()
		if !hasFrame {
			return nil, err
		}
	}
	switch {
	case p.link == linkERF, p.link == linkText:
	case carriesIP(p.link):
		return r.associations.messages(p)
	default:
		if err := p.unwrap(p.link, p.comments, r.Dissectors); err != nil {
			return nil, skip{err}
		}
	}
	return []packet{p}, nil
}
