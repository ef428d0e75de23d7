package decodecmd_test

import (
	"bytes"
	"io"
	"math"
	"math/bits"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
)

// slotOf returns so many line octets: flags, the frames, and more flags.
func slotOf(t *testing.T, config hdlc.Config, before, size int, frames ...string) []byte {
	encoder := hdlc.NewEncoder(config)
	encoder.Flags(before)
	for _, frame := range frames {
		encoder.Frame(octets(t, frame))
	}
	encoder.FillFlags(size)
	line := make([]byte, size)
	encoder.Read(line)
	return line
}

func values(objects []object, key string) (values []string) {
	for _, o := range objects {
		values = append(values, o[key])
	}
	return values
}

func TestDAHDIStream(t *testing.T) {
	peer := peertest.BuildC(t, "../../../../e1io/hdlc/testdata/hdlcpeer.c", "-losmocore", "-lspandsp")
	frames, err := exec.Command(peer, "frames", "mixed", "20000").Output()
	require.NoError(t, err)
	encode := exec.Command(peer, "encode")
	encode.Stdin = bytes.NewReader(frames)
	stream, err := encode.Output()
	require.NoError(t, err)

	assert.True(t, slices.Equal(strings.Fields(string(frames)), values(decode(t, stream, "--format", "raw", "--json").objects(t), "hex")))
	assert.Equal(t, "20000", decode(t, stream, "--format", "raw", "--json", "--summary").objects(t)[0]["frames"])
}

func TestSpeechYieldsNoFrame(t *testing.T) {
	for _, name := range []string{"e1_ts2_fr.bin", "e1_ts2_efr.bin"} {
		_, speech := shared(t, name)
		for _, order := range []string{"msb", "lsb"} {
			r := decode(t, speech, "--format", "raw", "--json", "--order", order)
			assert.Equal(t, result{0, "", r.stderr}, r)
			assert.Contains(t, r.stderr, "warning: there is no good HDLC frame; the slot holds GSM speech")
		}
	}
}

// aLaw encodes two tones as G.711 does.
func aLaw(samples int) (octets []byte) {
	for i := range samples {
		at := 2 * math.Pi * float64(i) / 8000
		level := int(900*math.Sin(350*at) + 700*math.Sin(1209*at))
		code := 0x80
		if level < 0 {
			level, code = -level, 0
		}
		segment := max(bits.Len(uint(level))-5, 0)
		octets = append(octets, byte(code|segment<<4|level>>max(segment, 1)&15)^0x55)
	}
	return octets
}

func TestSlotWithoutFramesIsDescribed(t *testing.T) {
	noise := make([]byte, 8000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // never fails
	for want, line := range map[string][]byte{
		"holds the idle pattern 0xff: all ones": bytes.Repeat([]byte{0xff}, 8000),
		"holds the idle pattern 0xd5: silence":  bytes.Repeat([]byte{0xd5}, 8000),
		"holds the idle pattern 0x42\n":         bytes.Repeat([]byte{0x42}, 8000),
		"holds flags only":                      bytes.Repeat([]byte{0xcf}, 8000),
		"holds flags only: an":                  bytes.Repeat([]byte{0x7e, 0xfd, 0xfb, 0xf7, 0xef, 0xdf, 0xbf}, 1000), // they share a zero
		"holds speech":                          append(bytes.Repeat([]byte{0xd5}, 150000), aLaw(8000)...),
		"holds noise":                           noise,
		"holds nothing":                         nil,
		"is a whole E1":                         span(1, nil),
		"is a capture or a log":                 []byte("ff ff 01 00\n"),
	} {
		assert.Contains(t, decode(t, line, "--format", "raw", "--summary").stderr, want)
	}
	silent := span(1, map[e1.Slots][]byte{e1.Slot(16): bytes.Repeat([]byte{0xff}, 8000)})
	assert.Contains(t, decode(t, silent, "--format", "e1").stderr, "slot 16 holds the idle pattern 0xff")
	assert.Contains(t, decode(t, silent, "--format", "e1", "--slots", "16").stderr, "slot 16: no frame, but the idle pattern 0xff")
	assert.Contains(t, decode(t, noise).stderr, "a raw recording needs --format raw")
}

func TestProtocolIsWorkedOut(t *testing.T) {
	for frames, want := range map[string]string{
		"ffff00":                            "mtp2",
		"ffff0103":                          "mtp2",
		"020100 020203830102":               "mtp2",
		"ff8fff8f0000":                      "mtp2 with extended sequence numbers",
		"02010101 00010101":                 "lapd",
		"000100000801304508028190":          "lapd",
		"fce3fee37f fce3fce373":             "v5",
		"fce3fce30101 085900017f":           "v5",
		"ffff3f01 fffe0501 fffd0701 ffff09": "mtp2", // nothing fits
	} {
		r := decode(t, slotOf(t, hdlc.Config{}, 2, 100, strings.Fields(frames)...), "--format", "raw")
		assert.Equal(t, "reading HDLC frames as "+want+"\n", r.stderr, frames)
	}
	assert.Contains(t, decode(t, slotOf(t, hdlc.Config{}, 2, 100, "02010101"), "--format", "raw", "--as", "mtp2").stdout, "status=SIN")
}

func TestBitOrderAndRate(t *testing.T) {
	line := slotOf(t, hdlc.Config{LSBFirst: true, Rate56: true}, 7000, 9000, "ffff0103")
	assert.Contains(t, decode(t, line, "--format", "raw").stderr, "but there is with --order lsb --rate 56000")
	frames := decode(t, line, "--format", "raw", "--json", "--order", "lsb", "--rate", "56000").objects(t)
	require.Equal(t, []string{"ffff0103"}, values(frames, "hex"))
	assert.InDelta(t, 1.001, number(t, frames[0]["time"]), 0.001)
}

func TestRepeatsAndFaults(t *testing.T) {
	encoder := hdlc.NewEncoder(hdlc.Config{})
	encoder.Flags(8000)
	encoder.Frames(octets(t, "ffff00"), 1000)
	encoder.BadFCS(octets(t, "ffff00"))
	encoder.Frame(make([]byte, 277))
	encoder.Unclosed(octets(t, "0102"))
	encoder.Abort()
	encoder.Flags(3)
	line := make([]byte, encoder.Buffered())
	encoder.Read(line)

	frames := decode(t, line, "--format", "raw", "--json").objects(t)
	require.Len(t, frames, 1003)
	assert.InDelta(t, 1.001, number(t, frames[0]["time"]), 0.001)
	assert.Equal(t, []string{"", "bad FCS", "too long", "abort"}, values(frames[999:], "error"))
	assert.Equal(t, []string{"1000", "1001", "1002", "1003"}, values(frames[999:], "number"))
	assert.Contains(t, decode(t, line, "--format", "raw").stdout, "... and 999 more of the same\n  1001 ")
	assert.Equal(t, "frames: 1000\n  FISU: 1000\noctets: 3000\nerrors: 3\n  abort: 1\n  bad FCS: 1\n  too long: 1\n",
		decode(t, line, "--format", "raw", "--summary").stdout)
	// The last two take 283 octets, or 35.4 ms.
	assert.Regexp(t, `errors: a burst of 3 bad frames in 3[56]ms: abort \(1\), bad FCS \(1\), too long \(1\)\n`, decode(t, line, "--format", "raw", "--check").stdout)
}

func TestSummaryTakesConstantMemory(t *testing.T) {
	part := slotOf(t, hdlc.Config{}, 1, 1<<16, slices.Repeat([]string{"ffff00", "ff8003830102"}, 3000)...)
	allocated := func(copies int) uint64 {
		var parts []io.Reader
		for range copies {
			parts = append(parts, struct{ io.Reader }{bytes.NewReader(part)})
		}
		var before, after runtime.MemStats
		var out strings.Builder
		runtime.ReadMemStats(&before)
		execute(t.Context(), struct{ io.Reader }{io.MultiReader(parts...)}, &out, "-", "--format", "raw", "--summary")
		runtime.ReadMemStats(&after)
		require.Contains(t, out.String(), "errors: 0")
		return after.TotalAlloc - before.TotalAlloc
	}
	assert.Less(t, allocated(200), allocated(2)+1<<17)
}

// span returns so many seconds of an E1 whose other slots hold noise.
func span(seconds int, channels map[e1.Slots][]byte) []byte {
	stream := make([]byte, seconds*e1.FramesPerSecond*e1.FrameSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(stream) // never fails
	for slots, data := range channels {
		slots.Insert(stream, data)
	}
	new(e1.Framer).Frame(stream)
	return stream
}

func TestE1FindsItsChannels(t *testing.T) {
	bonded := e1.Slot(20) | e1.Slot(21) | e1.Slot(22)
	stream := span(3, map[e1.Slots][]byte{
		e1.Slot(16): slotOf(t, hdlc.Config{}, 800, 24000, "ffff0103", "ffff0100"),
		e1.Slot(5):  slotOf(t, hdlc.Config{}, 20000, 24000, "fce3fee37f"), // quiet for 2.5 s
		bonded:      slotOf(t, hdlc.Config{}, 4800, 72000, slices.Repeat([]string{"ff8fff8f0000"}, 100)...),
	})[5:]
	r := decode(t, stream, "--format", "e1", "--json")
	require.Equal(t, 0, r.status, r.stderr)
	var good []string
	for _, f := range r.objects(t) {
		if f["error"] == "" {
			good = append(good, f["time"][:3]+" "+f["channel"]+" "+f["protocol"]+" "+f["kind"])
		}
	}
	assert.Equal(t, []string{"0.1 slot 16 mtp2 LSSU", "0.2 slots 20-22 mtp2 FISU", "2.5 slot 5 v5 SABME"}, slices.Compact(good))
	assert.Equal(t, []string{"ffff0103", "ffff0100"}, values(decode(t, stream, "--format", "e1", "--json", "--slots", "16").objects(t), "hex"))
	checked := decode(t, stream, "--format", "e1", "--check").stdout
	assert.Contains(t, checked, "\nslot 16: never seen up")
	assert.NotRegexp(t, "errors|alarm", checked)
}

func TestE1WithOctetsCutOut(t *testing.T) {
	stream := span(2, map[e1.Slots][]byte{e1.Slot(16): slotOf(t, hdlc.Config{}, 1, 16000, slices.Repeat([]string{"ffff00"}, 2000)...)})
	stream = slices.Delete(stream, 128000, 128007)
	r := decode(t, stream, "--format", "e1", "--summary", "--json")
	assert.Regexp(t, `(?s)0\.50\d+ s: frame alignment lost.*0\.5\d+ s: the E1 has recovered.*losses of alignment 1,`, r.stderr)
	assert.InDelta(t, 1985, number(t, r.objects(t)[0]["frames"]), 15)
	r = decode(t, stream, "--format", "e1", "--check")
	assert.Equal(t, 1, r.status)
	assert.Contains(t, r.stdout, "E1  alarm: frame alignment lost")
}
