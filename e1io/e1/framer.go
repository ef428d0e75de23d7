package e1

import "encoding/binary"

// maxOwed bounds the errored blocks waiting for an E bit: G.704 wants each reported within 1 s.
const maxOwed = FramesPerSecond / multiframe

// A Framer fills in slot 0 of an outgoing stream. The zero value starts at frame 0 of a
// multiframe and sends CRC-4, no alarm and idle spare bits.
type Framer struct {
	// NoCRC4 sends basic frames, with every Si bit 1.
	NoCRC4 bool
	// RAI sends the remote alarm whatever [Framer.Follow] has learnt.
	RAI bool
	// AIS replaces the whole stream with ones.
	AIS bool

	cleared Sa     // spare bits sent as 0
	at      uint16 // octet of the multiframe
	crc     crc4
	check   uint8 // CRC-4 of the submultiframe before

	// What Follow has learnt.
	unaligned    bool
	noMultiframe bool
	reported     [2]uint64
	owed         [2]uint16
}

// SetSa sets the spare bits to send.
func (f *Framer) SetSa(sa Sa) { f.cleared = ^sa & SaIdle }

// Follow makes the framer answer for the receiving side of the same line: it sends the remote
// alarm while d is out of alignment, E bits of 0 while d has no multiframe, and one E bit of 0
// for each block that failed d's CRC-4. Call it before each [Framer.Frame].
func (f *Framer) Follow(d *Deframer) {
	f.unaligned = !d.aligned
	f.noMultiframe = d.stage != multiframeAligned
	for half, errored := range d.errored {
		f.owed[half] = uint16(min(uint64(f.owed[half])+errored-f.reported[half], maxOwed))
	}
	f.reported = d.errored
}

// Frame overwrites slot 0 wherever it falls in stream, the next octets to be sent. The stream
// may be cut anywhere; whole frames are fastest.
func (f *Framer) Frame(stream []byte) {
	for rest := stream; len(rest) > 0; {
		if f.at%FrameSize != 0 {
			f.crc = f.crc.octet(rest[0])
			f.at = (f.at + 1) % (multiframe * FrameSize)
			rest = rest[1:]
			continue
		}
		slot0, checked := f.slot0(f.at / FrameSize)
		if len(rest) < FrameSize {
			f.crc = f.crc.octet(checked)
			f.at++
			rest[0] = slot0
			rest = rest[1:]
			continue
		}
		frame := (*[FrameSize]byte)(rest)
		f.crc = f.crc.word(binary.BigEndian.Uint64(frame[:])&(1<<56-1) | uint64(checked)<<56).
			word(binary.BigEndian.Uint64(frame[8:])).
			word(binary.BigEndian.Uint64(frame[16:])).
			word(binary.BigEndian.Uint64(frame[24:]))
		frame[0] = slot0
		f.at = (f.at + FrameSize) % (multiframe * FrameSize)
		rest = rest[FrameSize:]
	}
	if f.AIS {
		for i := range stream {
			stream[i] = 0xff
		}
	}
}

// slot0 returns the octet for a frame of the multiframe, as sent and as the CRC-4 covers it.
func (f *Framer) slot0(frame uint16) (sent, checked byte) {
	if frame%submultiframe == 0 {
		f.check = f.crc.sum()
		f.crc = 0
	}
	if frame%2 == 0 {
		if f.NoCRC4 {
			return bitSi | fas, fas
		}
		return f.check<<(4+frame%submultiframe/2)&bitSi | fas, fas
	}
	sent = bitNFAS | byte(SaIdle&^f.cleared)
	if f.RAI || f.unaligned {
		sent |= bitA
	}
	switch {
	case f.NoCRC4:
		sent |= bitSi
	case frame <= mfasEnd:
		sent |= byte(mfas) << (2 + frame/2) & bitSi
	case f.owed[frame/2%2] > 0: // frame 13 answers for the first half, 15 for the second
		f.owed[frame/2%2]--
	case !f.noMultiframe:
		sent |= bitSi
	}
	return sent, sent
}
