package hdlc

import "strconv"

// Config describes a channel. The zero value suits MTP2 and LAPD at 64 kbit/s,
// except that it lets frames as short as three octets through.
type Config struct {
	// MinLength and MaxLength bound the octets between flags, FCS included.
	// MinLength is at least 3. A MaxLength of zero means 281, the longest MTP2
	// unit. An Encoder sends any length, and only sizes its buffer by them.
	MinLength, MaxLength int
	// LSBFirst puts the first bit on the line in each octet's lowest bit
	// instead of its highest.
	LSBFirst bool
	// Rate56 uses only the first seven bits of each line octet. The eighth is
	// sent as a one and ignored on receipt.
	Rate56 bool
	// Rate48 does the same with the first six bits, and overrides Rate56.
	Rate48 bool
}

const (
	flag             = 0x7e
	fcsLength        = 2
	defaultMaxLength = 281
)

func (c Config) withDefaults() Config {
	if c.MaxLength <= 0 {
		c.MaxLength = defaultMaxLength
	}
	c.MinLength = max(c.MinLength, fcsLength+1)
	c.MaxLength = max(c.MaxLength, c.MinLength)
	return c
}

// bitsPerOctet is how many bits of the channel one line octet carries.
func (c *Config) bitsPerOctet() int {
	switch {
	case c.Rate48:
		return 6
	case c.Rate56:
		return 7
	}
	return 8
}

// wholeOctets is how many line octets so many bits fill.
func (c *Config) wholeOctets(bits int) int {
	switch {
	case c.Rate48:
		return bits / 6
	case c.Rate56:
		return bits / 7
	}
	return bits >> 3
}

// Fault says why a frame was refused.
type Fault uint8

// The faults that a Decoder reports.
const (
	NoFault   Fault = iota
	Abort           // seven ones in a row
	NotOctets       // the bits between the flags are not whole octets
	Short           // fewer than MinLength octets
	Long            // more than MaxLength octets
	BadFCS          // the check bits are wrong
)

var faultNames = [...]string{"no fault", "abort", "not whole octets", "too short", "too long", "bad FCS"}

func (f Fault) String() string {
	if int(f) < len(faultNames) {
		return faultNames[f]
	}
	return "Fault(" + strconv.Itoa(int(f)) + ")"
}

// Frame is one frame, one fault, or a run of identical good frames.
type Frame struct {
	// Data is the frame without its FCS. For Short and NotOctets it is every
	// whole octet that came, and for Abort and Long it is empty. It is valid
	// until the next call of the Decoder, and must not be changed.
	Data []byte
	// Count is how many identical good frames came in a row, and 1 for a fault.
	// A run may be reported in several parts.
	Count int
	Fault Fault
	// End is the number of line octets consumed when the last frame ended.
	End int64
}
