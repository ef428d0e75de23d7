package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/bits"
	"strings"
	"time"

	"github.com/gopacket/gopacket/layers"
)

// The pcapng blocks that matter here.
const (
	blockSection   = 0x0a0d0d0a
	blockInterface = 1
	blockOldPacket = 2
	blockSimple    = 3
	blockPacket    = 6

	blockFraming = 12 // type, and the length at both ends
	maxBlock     = 2 * MaxRecord
)

// fixedSizes are the octets of each block between its length and its data or options.
var fixedSizes = map[uint32]uint32{blockSection: 16, blockInterface: 8, blockSimple: 4, blockPacket: 20, blockOldPacket: 20}

// The options of an interface, and of a packet.
const (
	optionName       = 2
	optionResolution = 9
	optionFCSLength  = 13
	optionTimeOffset = 14

	optionComment = 1
	optionFlags   = 2
)

// The errors among a packet's flags.
const (
	flagCRCError  = 1 << 24
	flagTooLong   = 1 << 25
	flagTooShort  = 1 << 26
	flagUnaligned = 1 << 28
)

// pcapngFile reads pcapng. The reader of gopacket is not used, because it believes the lengths in a file,
// keeps name and key blocks for ever, and misreads flags, fine time resolutions and format version 1.2.
type pcapngFile struct {
	in         *bufio.Reader
	order      binary.ByteOrder
	sections   int
	interfaces []pcapngInterface // of this section
	last       time.Time
}

type pcapngInterface struct {
	name       string
	link       layers.LinkType
	snapLength uint32
	perSecond  uint64 // units of its time stamps
	offset     int64  // seconds to add to them
	fcsLength  int    // octets, or 0 if not stated
}

func openPcapng(in *bufio.Reader) (source, error) {
	f := &pcapngFile{in: in, order: binary.LittleEndian}
	_, header, err := f.readBlock()
	if err != nil {
		return nil, err
	}
	return f.next, f.startSection(header)
}

func (f *pcapngFile) next() (packet, error) {
	for {
		kind, body, err := f.readBlock()
		if err != nil {
			return packet{}, err
		}
		switch kind {
		case blockSection:
			err = f.startSection(body)
		case blockInterface:
			err = f.addInterface(body)
		case blockSimple:
			return f.simplePacket(body)
		case blockPacket:
			return f.timedPacket(f.order.Uint32(body), body)
		case blockOldPacket:
			return f.timedPacket(uint32(f.order.Uint16(body)), body)
		}
		if err != nil {
			return packet{}, err
		}
	}
}

// readBlock returns what lies between a block's two lengths, or nothing for a kind that does not matter.
func (f *pcapngFile) readBlock() (kind uint32, body []byte, err error) {
	head, err := f.in.Peek(blockFraming)
	if err != nil && len(head) > 0 {
		err = cutShort(err)
	}
	if err != nil {
		return 0, nil, err
	}
	kind = f.order.Uint32(head)
	if kind == blockSection {
		switch string(head[8:]) {
		case "\x1a\x2b\x3c\x4d":
			f.order = binary.BigEndian
		case "\x4d\x3c\x2b\x1a":
			f.order = binary.LittleEndian
		default:
			return 0, nil, fmt.Errorf("a section has the unknown byte order mark % x", head[8:])
		}
	}
	length := f.order.Uint32(head[4:])
	if length < blockFraming || length%4 != 0 || length >= 1<<31 {
		return 0, nil, fmt.Errorf("a block has the impossible length %d", length)
	}
	fixed, matters := fixedSizes[kind]
	if !matters {
		_, err := f.in.Discard(int(length))
		return kind, nil, cutShort(err)
	}
	if length > maxBlock {
		return 0, nil, tooLong(length)
	}
	block := make([]byte, length)
	if _, err := io.ReadFull(f.in, block); err != nil {
		return 0, nil, err
	}
	if length < blockFraming+fixed || f.order.Uint32(block[length-4:]) != length {
		return 0, nil, fmt.Errorf("a block of type %d does not have the length %d that it claims", kind, length)
	}
	return kind, block[8 : length-4], nil
}

func (f *pcapngFile) startSection(body []byte) error {
	if major := f.order.Uint16(body[4:]); major != 1 {
		return fmt.Errorf("pcapng version %d is not supported; want 1", major)
	}
	f.sections++
	f.interfaces = nil
	return nil
}

func (f *pcapngFile) addInterface(body []byte) error {
	if len(f.interfaces) == MaxInterfaces {
		return fmt.Errorf("the number of interfaces is over the limit of %d", MaxInterfaces)
	}
	intf := pcapngInterface{link: layers.LinkType(f.order.Uint16(body)), snapLength: f.order.Uint32(body[4:]), perSecond: 1e6}
	for o, err := range f.options(body[8:]) {
		switch {
		case err != nil:
			return err
		case o.code == optionName:
			intf.name = strings.TrimRight(string(o.value[:min(len(o.value), maxName)]), "\x00")
		case o.code == optionResolution && len(o.value) == 1:
			intf.perSecond = unitsPerSecond(o.value[0])
		case o.code == optionTimeOffset && len(o.value) == 8:
			intf.offset = int64(f.order.Uint64(o.value))
		case o.code == optionFCSLength && len(o.value) == 1:
			// The specification says bits, but its own example is in octets, and writers follow either.
			intf.fcsLength = int(o.value[0])
			if intf.fcsLength >= 8 {
				intf.fcsLength /= 8
			}
		}
	}
	if intf.perSecond == 0 {
		return errors.New("an interface has a time resolution too fine for 64 bits")
	}
	f.interfaces = append(f.interfaces, intf)
	return nil
}

// unitsPerSecond reads a power of ten, or with the top bit set a power of two. It returns 0 on overflow.
func unitsPerSecond(resolution byte) uint64 {
	exponent := resolution & 0x7f
	if resolution != exponent {
		return 1 << exponent
	}
	if exponent > 19 {
		return 0
	}
	units := uint64(1)
	for range exponent {
		units *= 10
	}
	return units
}

func (i *pcapngInterface) time(stamp uint64) time.Time {
	high, low := bits.Mul64(stamp%i.perSecond, uint64(time.Second))
	nanoseconds, _ := bits.Div64(high, low, i.perSecond)
	return time.Unix(int64(stamp/i.perSecond)+i.offset, int64(nanoseconds)).UTC()
}

// simplePacket has no time of its own, so it takes that of the packet before it.
func (f *pcapngFile) simplePacket(body []byte) (packet, error) {
	length := f.order.Uint32(body)
	captured := length
	if len(f.interfaces) > 0 && f.interfaces[0].snapLength != 0 {
		captured = min(captured, f.interfaces[0].snapLength)
	}
	return f.packet(0, body[4:], captured, length)
}

func (f *pcapngFile) timedPacket(intf uint32, body []byte) (packet, error) {
	p, err := f.packet(intf, body[20:], f.order.Uint32(body[12:]), f.order.Uint32(body[16:]))
	if err != nil {
		return p, err
	}
	f.last = f.interfaces[intf].time(uint64(f.order.Uint32(body[4:]))<<32 | uint64(f.order.Uint32(body[8:])))
	p.Time = f.last
	for o, err := range f.options(body[20+padded(len(p.Frame)):]) {
		switch {
		case err != nil:
			return p, err
		case o.code == optionComment:
			p.comments = append(p.comments, string(o.value))
		case o.code == optionFlags && len(o.value) == 4:
			p.applyFlags(f.order.Uint32(o.value))
		}
	}
	return p, nil
}

func (f *pcapngFile) packet(number uint32, data []byte, captured, length uint32) (packet, error) {
	switch {
	case captured > MaxRecord:
		return packet{}, tooLong(captured)
	case captured > uint32(len(data)):
		return packet{}, fmt.Errorf("a record of %d octets overruns its block", captured)
	case number >= uint32(len(f.interfaces)):
		return packet{}, fmt.Errorf("interface %d has not been described", number)
	}
	intf := f.interfaces[number]
	p := packet{link: intf.link, section: f.sections, fcsLength: intf.fcsLength}
	p.Record = Record{Time: f.last, Interface: int(number), InterfaceName: intf.name, Frame: data[:captured:captured]}
	p.markSnapped(int(length))
	return p, nil
}

func (p *packet) applyFlags(flags uint32) {
	p.Direction = [...]Direction{Unknown, Received, Sent, Unknown}[flags&3]
	if octets := int(flags >> 5 & 0xf); octets > 0 {
		p.fcsLength = octets
	}
	switch {
	case flags&flagTooLong != 0:
		p.Damage = "the capture marks the frame as too long"
	case flags&flagTooShort != 0:
		p.Damage = "the capture marks the frame as too short"
	case flags&flagUnaligned != 0:
		p.Damage = "the capture marks the frame as not whole octets"
	case flags&flagCRCError != 0:
		p.FCS = BadFCS
	}
}

type option struct {
	code  uint16
	value []byte
}

func (f *pcapngFile) options(rest []byte) iter.Seq2[option, error] {
	return func(yield func(option, error) bool) {
		for len(rest) >= 4 && f.order.Uint16(rest) != 0 {
			length := int(f.order.Uint16(rest[2:]))
			if 4+length > len(rest) {
				yield(option{}, errors.New("a block's options overrun it"))
				return
			}
			if !yield(option{f.order.Uint16(rest), rest[4 : 4+length]}, nil) {
				return
			}
			rest = rest[4+padded(length):]
		}
	}
}

// padded rounds a length up to whole 32-bit words.
func padded(length int) int { return (length + 3) &^ 3 }
