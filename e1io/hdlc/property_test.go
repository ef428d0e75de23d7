package hdlc_test

import (
	"bytes"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

func drawConfig(t *rapid.T) hdlc.Config {
	return hdlc.Config{
		MinLength: rapid.IntRange(3, 8).Draw(t, "min"),
		MaxLength: rapid.SampledFrom([]int{8, 9, 20, 278, 281}).Draw(t, "max"),
		LSBFirst:  rapid.Bool().Draw(t, "lsb"),
		Rate56:    rapid.Bool().Draw(t, "56k"),
		Rate48:    rapid.IntRange(0, 3).Draw(t, "48k") == 3,
	}
}

// drawData favours runs of ones, lengths that repeat as units, and lengths around the limit.
func drawData(t *rapid.T, config hdlc.Config) []byte {
	octet := rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{0xff, 0xff, 0x7e, 0x1f, 0xf8, 0}))
	if rapid.IntRange(0, 7).Draw(t, "ones") == 7 {
		octet = rapid.Just[byte](0xff)
	}
	n := rapid.OneOf(rapid.IntRange(0, 12), rapid.IntRange(3, 8), rapid.IntRange(0, 300),
		rapid.IntRange(config.MaxLength-3, config.MaxLength)).Draw(t, "length")
	return rapid.SliceOfN(octet, n, n).Draw(t, "data")
}

func drawStream(t *rapid.T, config hdlc.Config) []byte {
	bits := strings.Repeat("0", rapid.IntRange(0, 7).Draw(t, "offset"))
	for range rapid.IntRange(1, 12).Draw(t, "pieces") {
		count := rapid.SampledFrom([]int{1, 2, 5, 7, 33, 40, 150}).Draw(t, "count")
		switch rapid.IntRange(0, 7).Draw(t, "piece") {
		case 0:
			bits += flagBits + frameBits(drawData(t, config))
		case 1, 2:
			gap := rapid.SampledFrom([]string{"", "", flagBits, flagBits[1:], flagBits + flagBits}).Draw(t, "gap")
			data := drawData(t, config)
			bits += flagBits + strings.Repeat(frameBits(data[:min(len(data), 12)])+gap, count)
		case 3:
			bits += strings.Repeat(flagBits, count)
		case 4:
			bits += strings.Repeat(flagBits[1:], count)
		case 5:
			bits += strings.Repeat("1", count)
		case 6:
			bits += stuffed(drawData(t, config))
		case 7:
			bits = bits[:len(bits)-rapid.IntRange(0, min(len(bits), 60)).Draw(t, "cut")]
		}
	}
	line := toLine(config, bits+flagBits+flagBits)
	for range rapid.IntRange(0, 3).Draw(t, "flips") {
		back := rapid.IntRange(1, len(line)).Draw(t, "octet")
		line[len(line)-back] ^= 1 << rapid.IntRange(0, 7).Draw(t, "bit")
	}
	return line
}

func decoderAgrees(t *rapid.T) {
	config := drawConfig(t)
	size := rapid.OneOf(rapid.IntRange(1, 16), rapid.IntRange(1, 400), rapid.Just(1<<20))
	requireAgreement(t, config, drawStream(t, config), rapid.SliceOfN(size, 1, 4).Draw(t, "chunks")...)
}

// encoderModel is the Encoder's contract, on a string of bits.
type encoderModel struct {
	config hdlc.Config
	bits   string
	opened bool
}

func (m *encoderModel) buffered() int { return len(m.bits) / width(m.config) }

func (m *encoderModel) add(bits string, isFlagLast bool) {
	if bits != "" {
		m.bits, m.opened = m.bits+bits, isFlagLast
	}
}

func (m *encoderModel) open() {
	if !m.opened {
		m.add(flagBits, true)
	}
}

func (m *encoderModel) frame(bits string) {
	m.open()
	m.add(bits, true)
}

func encoderAgrees(t *rapid.T) {
	config := drawConfig(t)
	onBothPaths(func(path string) {
		encoder := hdlc.NewEncoder(config)
		model := &encoderModel{config: config}
		data := drawData(t, config)
		read := func(n int) {
			line := make([]byte, n)
			line = line[:encoder.Read(line)]
			n = min(n, model.buffered()) * width(config)
			if want := toLine(config, model.bits[:n]); !bytes.Equal(line, want) {
				t.Fatalf("%s: read %x, want %x", path, line, want)
			}
			model.bits = model.bits[n:]
		}
		for range rapid.IntRange(1, 40).Draw(t, "steps") {
			n := rapid.OneOf(rapid.IntRange(0, 70), rapid.IntRange(100, 700)).Draw(t, "n")
			switch rapid.IntRange(0, 14).Draw(t, "step") {
			case 0, 1, 2:
				want := 0
				bits := frameBits(data)
				for ; model.buffered() < n; want++ {
					model.frame(bits)
				}
				if got := encoder.Repeat(data, n); got != want {
					t.Fatalf("%s: repeated %d times, want %d", path, got, want)
				}
			case 3, 4, 5:
				read(n)
			case 6:
				data = drawData(t, config)
			case 7:
				other := drawData(t, config)
				encoder.Frame(other)
				model.frame(frameBits(other))
			case 8:
				n %= 2000/(len(data)+20) + 1
				encoder.Frames(data, n)
				bits := frameBits(data)
				for range n {
					model.frame(bits)
				}
			case 9:
				encoder.BadFCS(data)
				model.frame(stuffed(withFCS(data, 0xffff)) + flagBits)
			case 10:
				encoder.Unclosed(data)
				model.open()
				model.add(stuffed(data), false)
			case 11:
				value := rapid.Uint64().Draw(t, "value")
				encoder.Bits(value, n)
				for i := range n {
					model.add("01"[value>>i&1:][:1], false)
				}
			case 12:
				encoder.Abort()
				encoder.Flags(n % 20)
				model.add("1111111", false)
				model.add(strings.Repeat(flagBits, n%20), true)
			case 13:
				encoder.FillFlags(n)
				for model.buffered() < n {
					model.add(flagBits, true)
				}
			case 14:
				encoder.Reset()
				*model = encoderModel{config: config}
			}
			if encoder.Buffered() != model.buffered() {
				t.Fatalf("%s: %d octets buffered, want %d", path, encoder.Buffered(), model.buffered())
			}
		}
		read(model.buffered() + 1)
	})
}

func TestDecoderAgreesWithReference(t *testing.T) { rapid.Check(t, decoderAgrees) }
func TestEncoderAgreesWithReference(t *testing.T) { rapid.Check(t, encoderAgrees) }

func FuzzEncoder(f *testing.F) { f.Fuzz(rapid.MakeFuzz(encoderAgrees)) }

// FuzzDecoder puts the fuzzer's octets after an idle run, so that they meet every state.
func FuzzDecoder(f *testing.F) {
	f.Add([]byte{0x7e, 0xff, 0xff, 0x7e, 0x7e, 0x00, 0x7e}, uint8(0), uint16(0), uint8(159))
	f.Add(toLine(hdlc.Config{}, flagBits+strings.Repeat(frameBits(fisu), 50)), uint8(0), uint16(3000), uint8(7))
	f.Add(bytes.Repeat([]byte{0x3e}, 40), uint8(7), uint16(2500), uint8(0))
	f.Fuzz(func(t *testing.T, octets []byte, options uint8, idleBits uint16, chunk uint8) {
		config := hdlc.Config{MinLength: 5, MaxLength: 278, LSBFirst: options&1 != 0, Rate56: options&2 != 0}
		if options&4 != 0 {
			config.MaxLength = 12
		}
		idle := flagBits + strings.Repeat(frameBits(fisu), 100)
		line := append(toLine(config, idle[:int(idleBits)%len(idle)]), octets...)
		requireAgreement(t, config, line, int(chunk)+1)
	})
}
