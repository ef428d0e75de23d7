package hdlc_test

import (
	"bytes"
	"encoding/hex"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/internal/kernel"
)

// The reference works a bit at a time, on strings of '0' and '1', and shares no
// code with the package.

const flagBits = "01111110"

// event is one frame or fault; a run is so many events.
type event struct {
	Data  string // hex
	Fault hdlc.Fault
	End   int64
}

func referenceFCS(data []byte) uint16 {
	register := uint16(0xffff)
	for _, b := range data {
		for i := range 8 {
			feedback := (register ^ uint16(b>>i)) & 1
			register = register>>1 ^ feedback*0x8408
		}
	}
	return ^register
}

func withFCS(data []byte, damage uint16) []byte {
	fcs := referenceFCS(data) ^ damage
	return append(bytes.Clone(data), byte(fcs), byte(fcs>>8))
}

func stuffed(data []byte) string {
	var out []byte
	ones := 0
	for _, b := range data {
		for i := range 8 {
			bit := b >> i & 1
			out = append(out, '0'+bit)
			ones = (ones + 1) * int(bit)
			if ones == 5 {
				out = append(out, '0')
				ones = 0
			}
		}
	}
	return string(out)
}

func frameBits(data []byte) string { return stuffed(withFCS(data, 0)) + flagBits }

func width(config hdlc.Config) int {
	switch {
	case config.Rate48:
		return 6
	case config.Rate56:
		return 7
	}
	return 8
}

func lineMask(config hdlc.Config, i int) byte {
	if config.LSBFirst {
		return 1 << i
	}
	return 0x80 >> i
}

// toLine packs bits into as many whole line octets as they fill.
func toLine(config hdlc.Config, bits string) []byte {
	w := width(config)
	line := make([]byte, len(bits)/w)
	for n := range line {
		for i := range 8 {
			if i >= w || bits[n*w+i] == '1' {
				line[n] |= lineMask(config, i)
			}
		}
	}
	return line
}

func referenceDecode(config hdlc.Config, line []byte) (events []event) {
	var (
		collected        []byte
		ones, beforeZero int
		opened, hunting  bool
	)
	for n, octet := range line {
		for i := range width(config) {
			var bit byte
			if octet&lineMask(config, i) != 0 {
				bit = 1
			}
			onesBefore := ones
			ones = (ones + 1) * int(bit)
			switch {
			case bit == 0 && onesBefore == 6:
				if opened && !hunting && beforeZero > 0 {
					data, fault := judge(config, collected[:beforeZero])
					events = append(events, event{hex.EncodeToString(data), fault, int64(n + 1)})
				}
				collected = collected[:0]
				beforeZero = 0
				opened = true
				hunting = false
			case hunting:
			case ones == 7:
				events = append(events, event{"", hdlc.Abort, int64(n + 1)})
				hunting = true
			case bit == 0 && onesBefore == 5:
				beforeZero = len(collected)
			default:
				if bit == 0 {
					beforeZero = len(collected)
				}
				collected = append(collected, bit)
				if len(collected) == 8*(config.MaxLength+1) {
					events = append(events, event{"", hdlc.Long, int64(n + 1)})
					hunting = true
				}
			}
		}
	}
	return events
}

func judge(config hdlc.Config, bits []byte) ([]byte, hdlc.Fault) {
	octets := make([]byte, len(bits)/8)
	for i := range 8 * len(octets) {
		octets[i/8] |= bits[i] << (i % 8)
	}
	switch {
	case len(bits)%8 != 0:
		return octets, hdlc.NotOctets
	case len(octets) < config.MinLength:
		return octets, hdlc.Short
	}
	data := octets[:len(octets)-2]
	if !bytes.Equal(withFCS(data, 0), octets) {
		return data, hdlc.BadFCS
	}
	return data, hdlc.NoFault
}

// onBothPaths runs check on the assembly, where there is any, and on the portable Go.
func onBothPaths(check func(path string)) {
	if kernel.Accelerated {
		check("assembly")
		kernel.Accelerated = false
		defer func() { kernel.Accelerated = true }()
	}
	check("portable")
}

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// decode feeds line in chunks of the given sizes, over and over. Only the last
// event of a run has an End.
func decode(t failer, config hdlc.Config, line []byte, chunks ...int) (events []event) {
	t.Helper()
	decoder := hdlc.NewDecoder(config)
	for fed, i := 0, 0; fed < len(line); i++ {
		chunk := bytes.Clone(line[fed:min(fed+chunks[i%len(chunks)], len(line))])
		fed += len(chunk)
		decoder.Feed(chunk)
		for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
			late := frame.End <= int64(fed-len(chunk))
			if late || frame.End > decoder.Position() || frame.Count < 1 || frame.Count > 1 && frame.Fault != hdlc.NoFault {
				t.Fatalf("%+v at position %d, in the chunk that ends at %d", frame, decoder.Position(), fed)
			}
			data := hex.EncodeToString(frame.Data)
			for range frame.Count {
				events = append(events, event{Data: data, Fault: frame.Fault})
			}
			events[len(events)-1].End = frame.End
		}
		if decoder.Position() != int64(fed) {
			t.Fatalf("position %d after %d octets", decoder.Position(), fed)
		}
		clear(chunk) // the caller may now reuse it
	}
	return events
}

func requireAgreement(t failer, config hdlc.Config, line []byte, chunks ...int) {
	t.Helper()
	want := referenceDecode(config, line)
	onBothPaths(func(path string) {
		got := decode(t, config, line, chunks...)
		for i := range min(len(got), len(want)) {
			if got[i].End == 0 {
				got[i].End = want[i].End
			}
			if got[i] != want[i] {
				t.Fatalf("%s, %+v, chunks %v: event %d is %+v, want %+v", path, config, chunks, i, got[i], want[i])
			}
		}
		if len(got) != len(want) {
			t.Fatalf("%s, %+v, chunks %v: %d events, want %d", path, config, chunks, len(got), len(want))
		}
	})
}
