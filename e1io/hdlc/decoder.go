package hdlc

import "math/bits"

// Decoder finds the frames in a stream of line octets.
type Decoder struct {
	config                  Config
	line                    []byte
	position                int64
	octet                   byte
	left                    uint
	ones, count, beforeZero int
	opened, hunting, flags  bool
	buffer                  []byte
	frame                   Frame
}

// NewDecoder returns a Decoder that waits for its first flag.
func NewDecoder(config Config) *Decoder {
	config = config.withDefaults()
	return &Decoder{config: config, buffer: make([]byte, config.MaxLength+1)}
}

// Reset returns the Decoder to its first state, at position zero.
func (d *Decoder) Reset() { *d = Decoder{config: d.config, buffer: d.buffer} }

// Feed hands over the next line octets, which must stay unchanged until Next
// has returned false. Octets of an earlier Feed that Next has not reached are skipped.
func (d *Decoder) Feed(line []byte) { d.position += int64(len(d.line)); d.line = line }

// Position returns the number of line octets consumed.
func (d *Decoder) Position() int64 { return d.position }

// Flags reports whether a flag has come since the last call.
func (d *Decoder) Flags() bool { seen := d.flags; d.flags = false; return seen }

// Next returns the next frame or fault, or false when it needs another Feed.
func (d *Decoder) Next() (*Frame, bool) {
	for {
		if d.left == 0 {
			if len(d.line) == 0 {
				return nil, false
			}
			d.octet, d.line, d.left = d.line[0], d.line[1:], d.config.bitsPerOctet()
			if !d.config.LSBFirst {
				d.octet = bits.Reverse8(d.octet)
			}
			d.position++
		}
		bit := d.octet & 1
		d.octet >>= 1
		d.left--
		if d.step(bit) {
			return &d.frame, true
		}
	}
}

func (d *Decoder) report(fault Fault, length int) bool {
	d.frame = Frame{Data: d.buffer[:length], Count: 1, Fault: fault, End: d.position}
	return true
}

func (d *Decoder) step(bit byte) bool {
	ones := d.ones
	d.ones = min(ones+1, 8) * int(bit)
	if bit == 0 && ones == 6 {
		n, open := d.beforeZero, d.opened && !d.hunting
		d.count, d.beforeZero, d.opened, d.hunting, d.flags = 0, 0, true, false, true
		switch {
		case !open || n == 0:
			return false
		case n%8 != 0:
			return d.report(NotOctets, n/8)
		case n/8 < d.config.MinLength:
			return d.report(Short, n/8)
		case !CheckFCS(d.buffer[:n/8]):
			return d.report(BadFCS, n/8-fcsLength)
		}
		return d.report(NoFault, n/8-fcsLength)
	}
	if d.hunting {
		return false
	}
	if d.ones == 7 {
		d.hunting = true
		return d.report(Abort, 0)
	}
	if bit == 0 {
		d.beforeZero = d.count
		if ones == 5 {
			return false
		}
	}
	d.buffer[d.count/8] = d.buffer[d.count/8]>>1 | bit<<7
	if d.count++; d.count == 8*len(d.buffer) {
		d.hunting = true
		return d.report(Long, 0)
	}
	return false
}
