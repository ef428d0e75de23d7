package capture

import (
	"fmt"
	"io"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

const (
	maxName = 1024
	// maxFrame leaves room in a record for any of the pseudo-headers.
	maxFrame = MaxRecord - 32
)

// A Channel is one signalling channel, and becomes one interface of the file.
type Channel struct {
	Name     string
	Protocol Protocol
	AnnexA   bool // MTP2 with extended sequence numbers
	// Dissector names the protocol Other as Wireshark does, such as "bgp".
	Dissector string
}

// A Writer writes pcapng: MTP2 with its pseudo-header, LAPD with the Linux header, and the rest as
// exported PDUs. It buffers, and is not safe for concurrent use.
type Writer struct {
	file     *pcapgo.NgWriter
	channels []Channel
	packet   []byte
}

// NewWriter starts a capture whose channels are numbered from 0.
func NewWriter(file io.Writer, first Channel, more ...Channel) (*Writer, error) {
	intf, err := first.describe()
	if err != nil {
		return nil, err
	}
	w := &Writer{channels: []Channel{first}}
	w.file, err = pcapgo.NewNgWriterInterface(file, intf, pcapgo.NgWriterOptions{SectionInfo: pcapgo.NgSectionInfo{Application: "sigtab"}})
	if err != nil {
		return nil, err
	}
	for _, channel := range more {
		if _, err := w.AddChannel(channel); err != nil {
			return nil, err
		}
	}
	return w, nil
}

func (c Channel) describe() (pcapgo.NgInterface, error) {
	link, ok := map[Protocol]layers.LinkType{MTP2: linkMTP2Header, LAPD: linkLinuxLAPD, V5: linkExportedPDU, M2PA: linkExportedPDU, Other: linkExportedPDU}[c.Protocol]
	if !ok || c.Protocol == Other && (c.Dissector == "" || len(c.Dissector) > maxDissector) {
		return pcapgo.NgInterface{}, fmt.Errorf("channel %q has no known protocol", c.Name)
	}
	if len(c.Name) > maxName {
		return pcapgo.NgInterface{}, fmt.Errorf("channel name %.40q... is over the limit of %d bytes", c.Name, maxName)
	}
	return pcapgo.NgInterface{Name: c.Name, LinkType: link, SnapLength: MaxRecord}, nil
}

// AddChannel adds a channel at any time, and returns its number.
func (w *Writer) AddChannel(channel Channel) (int, error) {
	intf, err := channel.describe()
	if err != nil {
		return 0, err
	}
	if len(w.channels) == MaxInterfaces {
		return 0, fmt.Errorf("the number of channels is over the limit of %d", MaxInterfaces)
	}
	w.channels = append(w.channels, channel)
	return w.file.AddInterface(intf)
}

// Write adds a frame, given without FCS and for V5 from its envelope address. A time before
// 1970 is written as 1970. The MTP2 and LAPD headers record an unknown direction as received.
func (w *Writer) Write(channel int, at time.Time, direction Direction, frame []byte) error {
	if channel < 0 || channel >= len(w.channels) {
		return fmt.Errorf("the capture has no channel %d", channel)
	}
	if len(frame) > maxFrame {
		return fmt.Errorf("a frame of %d octets is over the limit of %d", len(frame), maxFrame)
	}
	var options pcapgo.NgPacketOptions
	switch c := w.channels[channel]; c.Protocol {
	case MTP2:
		w.packet = appendMTP2(w.packet[:0], direction, c.AnnexA, channel, frame)
	case LAPD:
		w.packet = appendLAPD(w.packet[:0], direction, frame)
	case M2PA:
		w.packet = appendOther(w.packet[:0], direction, M2PA.String(), frame)
	case Other:
		w.packet = appendOther(w.packet[:0], direction, c.Dissector, frame)
	case V5:
		w.packet, options.Comments = appendV5(w.packet[:0], direction, frame)
		// The tag reaches only the V5 dissector; the flags give the packet itself a direction.
		switch direction {
		case ToNetwork:
			options.Flags = &pcapgo.NgEpbFlags{Direction: pcapgo.NgEpbFlagDirectionOutbound}
		case FromNetwork:
			options.Flags = &pcapgo.NgEpbFlags{Direction: pcapgo.NgEpbFlagDirectionInbound}
		}
	}
	if len(w.packet) > MaxRecord {
		return fmt.Errorf("a packet of %d octets is over the limit of %d", len(w.packet), MaxRecord)
	}
	if at.Unix() < 0 {
		at = time.Unix(0, 0)
	}
	info := gopacket.CaptureInfo{Timestamp: at, InterfaceIndex: channel, CaptureLength: len(w.packet), Length: len(w.packet)}
	return w.file.WritePacketWithOptions(info, w.packet, options)
}

// Flush writes out what is buffered. The file is complete after every Flush.
func (w *Writer) Flush() error { return w.file.Flush() }
