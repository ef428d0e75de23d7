package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gopacket/gopacket/layers"
)

// The pcapng blocks that matter here.
const (
	blockSection   = 0x0a0d0d0a
	blockInterface = 1
	blockOldPacket = 2
	blockSimple    = 3
	blockPacket    = 6

	blockFraming   = 12 // type, and the length at both ends
	maxBlock       = 2 * MaxRecord
	maxDescription = 1 << 14 // of an interface, which pcapgo keeps
)

// blockFilter stands before pcapgo, which believes the lengths in a file and keeps name and
// key blocks for ever. It passes on one whole, checked block at a time and drops the other kinds.
type blockFilter struct {
	in         *bufio.Reader
	order      binary.ByteOrder
	block      []byte
	unread     []byte
	err        error
	interfaces int    // in this section
	snapLength uint32 // of its first interface
	supported  bool   // some interface has a link type that we read
}

func (f *blockFilter) Read(buffer []byte) (int, error) {
	for len(f.unread) == 0 && f.err == nil {
		f.err = f.next()
	}
	if len(f.unread) == 0 {
		return 0, f.err
	}
	n := copy(buffer, f.unread)
	f.unread = f.unread[n:]
	return n, nil
}

// explain returns the true cause of pcapgo's error: it takes a cut between blocks for the end.
func (f *blockFilter) explain(err error) error {
	switch {
	case f.err == nil:
		return err
	case errors.Is(f.err, io.EOF) && !errors.Is(err, io.EOF):
		return errors.New("a block's options overrun it")
	}
	return f.err
}

func (f *blockFilter) next() error {
	head, err := f.in.Peek(blockFraming)
	if err != nil {
		if len(head) > 0 {
			return cutShort(err)
		}
		return err
	}
	kind := f.order.Uint32(head)
	if kind == blockSection {
		f.order, f.interfaces = binary.LittleEndian, 0
		if head[8] == 0x1a {
			f.order = binary.BigEndian
		}
	}
	length := f.order.Uint32(head[4:])
	if length < blockFraming || length%4 != 0 || length >= 1<<31 {
		return fmt.Errorf("a block has the impossible length %d", length)
	}
	var fixed uint32 // octets between the framing and the data or options
	switch kind {
	case blockSection:
		fixed = 16
	case blockInterface:
		fixed = 8
	case blockSimple:
		fixed = 4
	case blockPacket, blockOldPacket:
		fixed = 20
	default:
		_, err := f.in.Discard(int(length))
		return cutShort(err)
	}
	if length > maxBlock {
		return tooLong(length)
	}
	f.block = slices.Grow(f.block[:0], int(length))[:length]
	if _, err := io.ReadFull(f.in, f.block); err != nil {
		return err
	}
	if length < blockFraming+fixed || f.order.Uint32(f.block[length-4:]) != length {
		return fmt.Errorf("a block of type %d does not have the length %d that it claims", kind, length)
	}
	if err := f.check(kind, length-blockFraming-fixed); err != nil {
		return err
	}
	f.unread = f.block
	return nil
}

// check looks into a whole block, which has room for so many octets of data and options.
func (f *blockFilter) check(kind, room uint32) error {
	var captured uint32
	switch kind {
	case blockInterface:
		if f.interfaces++; f.interfaces > MaxInterfaces {
			return fmt.Errorf("the number of interfaces is over the limit of %d", MaxInterfaces)
		}
		if room > maxDescription {
			return fmt.Errorf("an interface description of %d octets is over the limit of %d", room, maxDescription)
		}
		if f.interfaces == 1 {
			f.snapLength = f.order.Uint32(f.block[12:])
		}
		_, known := linkProtocols[layers.LinkType(f.order.Uint16(f.block[8:]))]
		f.supported = f.supported || known
	case blockSimple:
		if captured = f.order.Uint32(f.block[8:]); f.snapLength != 0 {
			captured = min(captured, f.snapLength)
		}
	case blockPacket, blockOldPacket:
		captured = f.order.Uint32(f.block[20:])
	}
	if captured > MaxRecord {
		return tooLong(captured)
	}
	if captured > room {
		return fmt.Errorf("a record of %d octets overruns its block", captured)
	}
	return nil
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
