package capture

import (
	"bufio"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/gopacket/gopacket/layers"
)

// ErrNotCapture says that the input is of no kind that is known here, so it may be a raw recording.
var ErrNotCapture = errors.New("not a pcap or pcapng file")

// A packet is a record as the file has it, with the headers of its link type still on.
type packet struct {
	Record
	link      layers.LinkType
	section   int
	comments  []string
	fcsLength int  // octets, if the file states that an FCS follows
	noFCS     bool // the format never has one
	// localDirection says that a LAPD frame is sent or received by the program that logged it,
	// which may be the user side or the network side.
	localDirection bool
}

func (p *packet) markSnapped(length int) {
	if length > len(p.Frame) {
		p.Damage = fmt.Sprintf("only %d of %d octets were captured", len(p.Frame), length)
	}
}

// A source returns the next packet, io.EOF at the end, or io.ErrUnexpectedEOF if cut short.
// A skip is not final.
type source func() (packet, error)

// A skip says why a packet or a line yields no frame.
type skip struct{ error }

func skipf(format string, arguments ...any) error { return skip{fmt.Errorf(format, arguments...)} }

func tooLong(length uint32) error {
	return fmt.Errorf("a record of %d octets is over the limit of %d", length, MaxRecord)
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

const (
	bufferSize = 1 << 16
	// sniffSize is how much of a file without a magic number is looked at to tell its kind.
	sniffSize = 512
)

// openSource works out the kind of a file. The unit is what its records are counted in.
func openSource(file io.Reader) (next source, unit string, err error) {
	in := bufio.NewReaderSize(file, bufferSize)
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, "", err
		}
		in = bufio.NewReaderSize(unzipped, bufferSize)
	}
	magic, err := in.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, "", err
	}
	switch string(magic) {
	case "":
		return nil, "", errors.New("the input is empty")
	case "\x0a\x0d\x0d\x0a":
		next, err = openPcapng(in)
	case "\xa1\xb2\xc3\xd4", "\xa1\xb2\x3c\x4d":
		next, err = openPcap(in, binary.BigEndian)
	case "\xd4\xc3\xb2\xa1", "\x4d\x3c\xb2\xa1":
		next, err = openPcap(in, binary.LittleEndian)
	default:
		return openWithoutMagic(in)
	}
	return next, "packet", err
}

func openWithoutMagic(in *bufio.Reader) (next source, unit string, err error) {
	start, _ := in.Peek(sniffSize) // a failed read fails again later
	if err := refuseForeign(start); err != nil {
		return nil, "", err
	}
	switch {
	case isText(start):
		return openText(in), "line", nil
	case isERF(in):
		return openERF(in), "packet", nil
	}
	return nil, "", fmt.Errorf("%w: it starts with % x", ErrNotCapture, start[:min(len(start), 4)])
}
