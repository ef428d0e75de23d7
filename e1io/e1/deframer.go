package e1

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// The thresholds of G.706 and G.775.
const (
	wrongInARow    = 3
	multiframeWait = 8 * FramesPerSecond / 1000
	fallBackWait   = 400 * FramesPerSecond / 1000
	blockWindow    = 1000
	falseAlignment = 915 // errored blocks in a window
	aisZeros       = 3   // in two frames; fewer is AIS
	signalOnes     = frameBits / 8
)

// stage is how far CRC-4 has come since frame alignment was found.
type stage uint8

const (
	awaitingMultiframe stage = iota
	tryingSecondAlignment
	withoutCRC4
	multiframeAligned
)

// A Deframer finds the frames in an incoming stream, at any bit offset. The zero value is
// ready. It expects CRC-4, and carries on without if it finds no multiframe in 400 ms.
type Deframer struct {
	// NoCRC4 turns the search for a multiframe off.
	NoCRC4 bool
	// OnChange, if set, is called with each new status. The change holds from the frame
	// numbered Counters().Frames of the output, or the one before it.
	OnChange func(Status)

	counters Counters
	errored  [2]uint64 // CRC errors by half of the multiframe, for the E bits
	told     Status    // as last given to OnChange

	at      uint64          // octets taken
	pending [FrameSize]byte // octets of the next frame, not yet shifted
	held    uint8           // how many
	before  byte            // the octet before them
	shift   uint8           // bits by which a slot ends before its octet does

	search          frameSearch
	secondAlignment secondAlignment
	signal
	alignment
}

// signal is what is known of a stream without frames.
type signal struct {
	los, ais   bool
	secondHalf bool   // of a 512-bit period
	zeros      uint16 // in this period
	wasOnes    bool   // the period before
}

// alignment is everything that is forgotten when frame alignment is lost.
type alignment struct {
	aligned             bool
	stage               stage
	frame               uint8  // number in the multiframe; only its parity until that is found
	age                 uint16 // frames spent looking for the multiframe
	wrongFAS, wrongNFAS uint8
	multiframe          multiframeSearch

	// The A and Sa bits, as differences from their idle values.
	recent [2]byte
	spare  byte

	crc               crc4
	whole             uint8 // submultiframe starts seen, up to 2
	want, got         uint8 // check bits
	blocks, badBlocks uint16
}

// Status returns the state of the line after the octets taken so far.
func (d *Deframer) Status() Status {
	return Status{
		LOS: d.los, LOF: !d.aligned, AIS: d.ais, RAI: d.spare&bitA != 0,
		CRC4: d.stage == multiframeAligned, Sa: SaIdle &^ Sa(d.spare),
	}
}

// Counters returns the totals so far.
func (d *Deframer) Counters() Counters { return d.counters }

// Deframe takes the next octets of the stream, cut anywhere, and appends the frames that they
// complete to frames, which must not overlap them. Without alignment it appends frames of all
// ones at the same rate, as a hardware framer does, so the slots keep time and their users
// see the failure.
func (d *Deframer) Deframe(frames, stream []byte) []byte {
	frames = slices.Grow(frames, (int(d.held)+len(stream))/FrameSize*FrameSize)
	for len(stream) > 0 {
		n := 1
		switch {
		case !d.aligned || d.stage == tryingSecondAlignment:
			d.hunt(stream[0])
		case d.held == 0 && d.frame%submultiframe == 0 && len(stream) >= blockSize && d.quietBlock(frames, stream):
			frames, stream = frames[:len(frames)+blockSize], stream[blockSize:]
			continue
		case d.held == 0 && len(stream) >= FrameSize:
			d.at += FrameSize
			frames = d.deliver(frames, (*[FrameSize]byte)(stream))
			stream = stream[FrameSize:]
			continue
		default:
			n = copy(d.pending[d.held:], stream)
			d.held += uint8(n)
		}
		d.at += uint64(n)
		stream = stream[n:]
		if d.held == FrameSize {
			d.held = 0
			frames = d.deliver(frames, &d.pending)
		}
	}
	return frames
}

// hunt takes one octet while a frame alignment is being looked for.
func (d *Deframer) hunt(octet byte) {
	d.search.record(d.at, octet)
	if !d.aligned {
		if shift, ok := d.search.match(d.at, 8); ok {
			d.align(shift)
			d.notify()
		}
	} else if d.secondAlignment.step(&d.search, d.at) {
		if d.held == 0 && d.shift == d.secondAlignment.shift && d.frame%2 == 1 {
			d.stage = multiframeAligned // the alignment in use has one after all
		} else {
			d.counters.Losses++
			d.align(d.secondAlignment.shift)
			d.stage = multiframeAligned
		}
		d.frame = mfasEnd
		d.notify()
	}
	d.pending[d.held] = octet
	d.held++
}

// align makes the octet being taken the one in which slot 0 ends.
func (d *Deframer) align(shift uint8) {
	d.counters.Alignments++
	d.signal = signal{}
	d.alignment = alignment{aligned: true}
	d.held = 0
	d.shift = shift
	d.before = d.search.octet(d.at-1, 0)
	if d.NoCRC4 {
		d.stage = withoutCRC4
	}
}

// lose gives up the alignment and searches again from a bit of the stream.
func (d *Deframer) lose(from uint64) {
	d.counters.Losses++
	d.alignment = alignment{}
	d.search.from = from
	d.notify()
}

func (d *Deframer) notify() {
	if status := d.Status(); status != d.told {
		d.told = status
		if d.OnChange != nil {
			d.OnChange(status)
		}
	}
}

// deliver appends the frame that ends in raw. Deframe has made room for it.
func (d *Deframer) deliver(frames []byte, raw *[FrameSize]byte) []byte {
	w0, w1 := binary.BigEndian.Uint64(raw[:]), binary.BigEndian.Uint64(raw[8:])
	w2, w3 := binary.BigEndian.Uint64(raw[16:]), binary.BigEndian.Uint64(raw[24:])
	if d.aligned {
		if d.shift != 0 {
			right, left := d.shift&63, -d.shift&63
			w3 = w2<<left | w3>>right
			w2 = w1<<left | w2>>right
			w1 = w0<<left | w1>>right
			w0 = uint64(d.before)<<left | w0>>right
			d.before = raw[FrameSize-1]
		}
		frame, checked := d.frame, w0
		d.frame = (frame + 1) % multiframe
		if frame%2 == 0 {
			checked &^= bitSi << 56
			d.takeFAS(frame, byte(w0>>56))
		} else {
			d.takeNFAS(frame, byte(w0>>56))
		}
		d.crc = d.crc.word(checked).word(w1).word(w2).word(w3)
	} else {
		d.watchSignal(bits.OnesCount64(w0) + bits.OnesCount64(w1) + bits.OnesCount64(w2) + bits.OnesCount64(w3))
		const ones = 1<<64 - 1
		w0, w1, w2, w3 = ones, ones, ones, ones
	}
	d.counters.Frames++
	n := len(frames)
	frames = frames[:n+FrameSize]
	out := (*[FrameSize]byte)(frames[n:])
	binary.BigEndian.PutUint64(out[:], w0)
	binary.BigEndian.PutUint64(out[8:], w1)
	binary.BigEndian.PutUint64(out[16:], w2)
	binary.BigEndian.PutUint64(out[24:], w3)
	return frames
}

// takeFAS takes slot 0 of a frame that should hold the alignment signal.
func (d *Deframer) takeFAS(frame uint8, slot0 byte) {
	if slot0&fasMask == fas {
		d.wrongFAS = 0
	} else {
		d.counters.FASErrors++
		d.wrongFAS++
		if d.wrongFAS == wrongInARow {
			d.lose(8 * d.at)
			return
		}
	}
	if d.stage != multiframeAligned {
		return
	}
	d.got = d.got<<1 | slot0>>7
	switch frame % submultiframe {
	case 0:
		d.want = d.crc.sum()
		d.crc = 0
		d.whole = min(d.whole+1, 2)
	case submultiframe - 2:
		if d.whole == 2 {
			d.judgeBlock(1 - frame/submultiframe)
		}
	}
}

// judgeBlock compares the check bits just completed with the CRC-4 of the half before them.
func (d *Deframer) judgeBlock(half uint8) {
	if d.got&0xf != d.want {
		d.counters.CRCErrors++
		d.errored[half]++
		d.badBlocks++
	}
	if d.badBlocks == falseAlignment {
		// Start just past this position's next signal, so that it is the last to be tried again.
		d.lose(8*d.at - uint64(d.shift) + frameBits + 2)
		return
	}
	d.blocks++
	if d.blocks == blockWindow {
		d.blocks, d.badBlocks = 0, 0
	}
}

// takeNFAS takes slot 0 of a frame without the alignment signal.
func (d *Deframer) takeNFAS(frame uint8, slot0 byte) {
	if slot0&bitNFAS != 0 {
		d.wrongNFAS = 0
		// A bit changes when three frames in a row agree on it.
		now := (slot0 ^ byte(SaIdle)) & (bitA | byte(SaIdle))
		spare := (d.spare | now&d.recent[0]&d.recent[1]) & (now | d.recent[0] | d.recent[1])
		d.recent = [2]byte{now, d.recent[0]}
		// Ones in place of the signal are the onset of AIS, not a message from the far end.
		if spare != d.spare && d.wrongFAS == 0 {
			d.spare = spare
			d.notify()
		}
	} else {
		d.wrongNFAS++
		if d.wrongNFAS == wrongInARow {
			d.lose(8 * d.at)
			return
		}
	}
	switch d.stage {
	case multiframeAligned:
		if frame > mfasEnd && slot0&bitSi == 0 {
			d.counters.RemoteErrors++
		}
	case awaitingMultiframe, tryingSecondAlignment:
		d.seekMultiframe(slot0)
	}
}

func (d *Deframer) seekMultiframe(slot0 byte) {
	d.age += 2
	switch {
	case d.multiframe.found(slot0):
		d.stage, d.frame = multiframeAligned, mfasEnd+1
		d.notify()
	case d.age == multiframeWait:
		d.stage = tryingSecondAlignment
		d.secondAlignment = secondAlignment{}
		d.search.from = 8 * d.at
	case d.age == fallBackWait:
		d.stage = withoutCRC4
	}
}

// watchSignal takes the number of ones in 256 unframed bits. A framed signal always has enough
// ones and zeros, so LOS and AIS need looking for only here.
func (d *Deframer) watchSignal(ones int) {
	d.los = ones == 0 || d.los && ones < signalOnes
	d.zeros += uint16(frameBits - ones)
	if d.secondHalf {
		isOnes := d.zeros < aisZeros
		if isOnes == d.wasOnes {
			d.ais = isOnes
		}
		d.wasOnes = isOnes
		d.zeros = 0
	}
	d.secondHalf = !d.secondHalf
	d.notify()
}
