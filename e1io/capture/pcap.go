package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/gopacket/gopacket/pcapgo"
)

const pcapHeaderSize = 24

func openPcap(in *bufio.Reader, order binary.ByteOrder) (source, error) {
	header, err := in.Peek(pcapHeaderSize)
	if err != nil {
		return nil, err
	}
	// Above the link type, one bit says that the top four are the FCS length in 16-bit words.
	fcsLength := 0
	if word := order.Uint32(header[20:]); word&(1<<26) != 0 {
		fcsLength = 2 * int(word>>28)
	}
	file, err := pcapgo.NewReader(in)
	if err != nil {
		return nil, err
	}
	if !supported(file.LinkType()) {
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
		p := packet{Record: Record{Time: info.Timestamp, Frame: data}, link: file.LinkType(), fcsLength: fcsLength}
		p.markSnapped(info.Length)
		return p, err
	}, nil
}
