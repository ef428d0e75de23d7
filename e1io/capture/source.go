package capture

import (
	"bufio"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// ErrNotCapture says that the input is some other kind of file.
var ErrNotCapture = errors.New("not a pcap or pcapng file")

// packet is a record as the file has it.
type packet struct {
	gopacket.CaptureInfo
	data      []byte
	link      layers.LinkType
	name      string
	direction Direction
	comments  []string
}

// A source returns the next packet, io.EOF at the end, or io.ErrUnexpectedEOF if cut short.
type source func() (packet, error)

func tooLong(length uint32) error {
	return fmt.Errorf("a record of %d octets is over the limit of %d", length, MaxRecord)
}

func openSource(file io.Reader) (source, error) {
	in := bufio.NewReaderSize(file, 1<<16)
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, err
		}
		in = bufio.NewReaderSize(unzipped, 1<<16)
	}
	magic, err := in.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	switch string(magic) {
	case "":
		return nil, errors.New("the input is empty")
	case "\x0a\x0d\x0d\x0a":
		return openPcapng(in)
	case "\xa1\xb2\xc3\xd4", "\xd4\xc3\xb2\xa1", "\xa1\xb2\x3c\x4d", "\x4d\x3c\xb2\xa1":
		return openPcap(in)
	}
	return nil, fmt.Errorf("%w: it starts with % x", ErrNotCapture, magic)
}

func openPcap(in io.Reader) (source, error) {
	file, err := pcapgo.NewReader(in)
	if err != nil {
		return nil, err
	}
	if _, ok := linkProtocols[file.LinkType()]; !ok {
		return nil, unsupportedLink(file.LinkType())
	}
	file.SetSnaplen(MaxRecord)
	return func() (packet, error) {
		data, info, err := file.ReadPacketData()
		if uint32(info.CaptureLength) > MaxRecord {
			err = tooLong(uint32(info.CaptureLength))
		} else if info.CaptureLength > 0 && errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		return packet{CaptureInfo: info, data: data, link: file.LinkType()}, err
	}, nil
}

func openPcapng(in *bufio.Reader) (source, error) {
	blocks := &blockFilter{in: in, order: binary.LittleEndian}
	file, err := pcapgo.NewNgReader(blocks, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	if err != nil {
		return nil, blocks.explain(err)
	}
	return func() (packet, error) {
		data, info, options, err := file.ReadPacketDataWithOptions()
		if err != nil {
			return packet{}, blocks.explain(err)
		}
		intf, err := file.Interface(info.InterfaceIndex)
		if err == nil && !blocks.supported {
			err = unsupportedLink(intf.LinkType)
		}
		p := packet{CaptureInfo: info, data: data, link: intf.LinkType, name: intf.Name, comments: options.Comments}
		if options.Flags != nil {
			flags := options.Flags.ToUint32()
			if blocks.order == binary.BigEndian {
				flags = bits.ReverseBytes32(flags) // pcapgo reads this option as little-endian always
			}
			p.direction = [...]Direction{Unknown, Received, Sent, Unknown}[flags&3]
		}
		return p, err
	}, nil
}

// guarded turns a panic in pcapgo, which some damaged files cause, into an error.
func guarded[T source | packet](call func() (T, error)) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the file is damaged (%v)", cause)
		}
	}()
	return call()
}
