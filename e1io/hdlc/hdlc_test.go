package hdlc_test

import (
	"bytes"
	"encoding/hex"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
)

var (
	mtp2 = hdlc.Config{MinLength: 5, MaxLength: 278}
	fisu = []byte{0xff, 0xff, 0x00}
)

func everyLineFormat() (configs []hdlc.Config) {
	for i := range 4 {
		config := mtp2
		config.LSBFirst, config.Rate56 = i&1 != 0, i&2 != 0
		configs = append(configs, config)
	}
	return configs
}

func randomOctets(random *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

func TestFCSVectors(t *testing.T) {
	for data, check := range map[string]string{
		"313233343536373839": "6e90", // the catalogue's check value of CRC-16/X-25
		"ffff00":             "ffff",
		"ffff0100":           "27e6",
		"ffff0103":           "bcd4",
		"ff8fff8f0000":       "f569",
	} {
		octets, err := hex.DecodeString(data)
		require.NoError(t, err)
		frame := hdlc.AppendFCS(octets)
		require.Equal(t, data+check, hex.EncodeToString(frame))
		require.True(t, hdlc.CheckFCS(frame))
		frame[0] ^= 1
		require.False(t, hdlc.CheckFCS(frame))
	}
	require.False(t, hdlc.CheckFCS(nil))
}

func TestFCSAtEveryLength(t *testing.T) {
	data := randomOctets(rand.New(rand.NewPCG(1, 1)), 600)
	onBothPaths(func(path string) {
		for n := range data {
			require.Equal(t, referenceFCS(data[:n]), hdlc.FCS(data[:n]), "%s, %d octets", path, n)
		}
	})
}

func TestFaults(t *testing.T) {
	good := frameBits(fisu)
	for name, c := range map[string]struct {
		bits string
		want []hdlc.Fault
	}{
		"noise before the first flag": {"0101" + flagBits + good, []hdlc.Fault{hdlc.NoFault}},
		"flags that share a zero":     {flagBits + "1111110" + "1111110" + good, []hdlc.Fault{hdlc.NoFault}},
		"ones from the start":         {strings.Repeat("1", 9000), []hdlc.Fault{hdlc.Abort}},
		"zeros from the start":        {strings.Repeat("0", 9000), []hdlc.Fault{hdlc.Long}},
		"ones after a flag":           {flagBits + strings.Repeat("1", 9000) + flagBits + good, []hdlc.Fault{hdlc.Abort, hdlc.NoFault}},
		"two aborts and no flag":      {flagBits + "00111111101111111", []hdlc.Fault{hdlc.Abort}},
		"one bit too many":            {flagBits + "0" + good + good, []hdlc.Fault{hdlc.NotOctets, hdlc.NoFault}},
		"four octets":                 {flagBits + frameBits(fisu[:2]), []hdlc.Fault{hdlc.Short}},
		"278 octets":                  {flagBits + frameBits(make([]byte, 276)), []hdlc.Fault{hdlc.NoFault}},
		"279 octets":                  {flagBits + frameBits(make([]byte, 277)) + good, []hdlc.Fault{hdlc.Long, hdlc.NoFault}},
		"wrong check bits":            {flagBits + stuffed(withFCS(fisu, 1)) + flagBits, []hdlc.Fault{hdlc.BadFCS}},
	} {
		t.Run(name, func(t *testing.T) {
			for _, config := range everyLineFormat() {
				for offset := range 8 {
					line := toLine(config, strings.Repeat("0", offset)+c.bits+flagBits)
					var got []hdlc.Fault
					for _, e := range decode(t, config, line, 160) {
						got = append(got, e.Fault)
					}
					require.Equal(t, c.want, got, "%+v, offset %d", config, offset)
					requireAgreement(t, config, line, 1)
				}
			}
		})
	}
}

func TestFaultNames(t *testing.T) {
	require.Equal(t, "bad FCS", hdlc.BadFCS.String())
	require.Equal(t, "Fault(9)", hdlc.Fault(9).String())
}

func TestEveryFlippedBitInAnIdleRun(t *testing.T) {
	annexAFISU := []byte{0xff, 0x8f, 0xff, 0x8f, 0, 0}
	for _, config := range everyLineFormat() {
		for _, data := range [][]byte{fisu, annexAFISU} {
			unit := frameBits(data)
			line := toLine(config, flagBits+strings.Repeat(unit, 80))
			for bit := range 8 * len(unit) { // one whole period
				octet := &line[60*len(unit)/8+bit/8]
				*octet ^= 1 << (bit % 8)
				requireAgreement(t, config, line, []int{8, 160, 1 << 20}[bit%3])
				*octet ^= 1 << (bit % 8)
			}
		}
	}
}

func TestAnIdleChunkIsOneRun(t *testing.T) {
	for _, config := range everyLineFormat() {
		encoder := hdlc.NewEncoder(config)
		decoder := hdlc.NewDecoder(config)
		line := make([]byte, 4000)
		sent, received, reports := 0, 0, 0
		for range 3 {
			sent += encoder.Repeat(fisu, len(line))
			decoder.Feed(line[:encoder.Read(line)])
			reports = 0
			for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
				require.Equal(t, fisu, frame.Data)
				received += frame.Count
				reports++
			}
			require.True(t, decoder.Flags())
		}
		require.Equal(t, 1, reports)
		require.InDelta(t, sent, received, 1, "only the last may be unfinished")
	}
}

func TestFlagsAndReset(t *testing.T) {
	decoder := hdlc.NewDecoder(mtp2)
	sawFlags := func(octets ...byte) bool {
		decoder.Feed(octets)
		for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
			require.Equal(t, hdlc.Abort, frame.Fault)
		}
		return decoder.Flags()
	}
	require.False(t, sawFlags(0x00, 0x55))
	require.True(t, sawFlags(0x7e))
	require.False(t, sawFlags())
	require.True(t, sawFlags(bytes.Repeat([]byte{0x7e}, 100)...))
	require.False(t, sawFlags(0xff, 0xff))
	require.False(t, sawFlags(0x07))
	require.True(t, sawFlags(0xe0), "a flag across two octets ends the hunt")
	decoder.Reset()
	require.Zero(t, decoder.Position())
}

func TestSpeechYieldsNoFrame(t *testing.T) {
	line, err := os.ReadFile(peertest.Shared(t, "captures/e1_ts2_fr.bin"))
	require.NoError(t, err)
	for _, lsbFirst := range []bool{false, true} {
		config := mtp2
		config.LSBFirst = lsbFirst
		requireAgreement(t, config, line, 160)
		for _, e := range decode(t, config, line, 160) {
			require.NotEqual(t, hdlc.NoFault, e.Fault, "%+v", e)
		}
	}
}

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	msu := randomOctets(rand.New(rand.NewPCG(2, 2)), 276)
	line := make([]byte, 160)
	for _, config := range everyLineFormat() {
		encoder := hdlc.NewEncoder(config)
		decoder := hdlc.NewDecoder(config)
		frames := 0
		require.Zero(t, testing.AllocsPerRun(1, func() {
			for i := range 500 {
				if i%7 == 0 {
					encoder.Frame(msu)
				}
				encoder.Repeat(fisu, len(line))
				decoder.Feed(line[:encoder.Read(line)])
				for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
					frames += frame.Count
				}
			}
		}))
		require.Greater(t, frames, 10000)
	}
}

func TestAChannelHoldsUnderThreeKilobytes(t *testing.T) {
	var decoders [1000]*hdlc.Decoder
	var encoders [len(decoders)]*hdlc.Encoder
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for i := range decoders {
		decoders[i] = hdlc.NewDecoder(mtp2)
		encoders[i] = hdlc.NewEncoder(mtp2)
	}
	runtime.ReadMemStats(&after)
	each := int(after.TotalAlloc-before.TotalAlloc) / len(decoders)
	t.Logf("%d bytes a channel", each)
	require.Less(t, each, 3000)
}
