package e1

import (
	"math/rand/v2"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestSlotsAgainstAnOctetAtATime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		slots := Slots(rapid.Uint32().Draw(t, "slots"))
		if rapid.Bool().Draw(t, "single") {
			slots = Slot(int(slots % FrameSize))
		}
		frames := noise(1, rapid.IntRange(0, 20).Draw(t, "frames"))
		want := []byte{42}
		only := make([]byte, len(frames))
		for i, octet := range frames {
			if slots>>(i%FrameSize)&1 == 1 {
				want = append(want, octet)
				only[i] = octet
			}
		}
		require.Equal(t, want, slots.Extract([]byte{42}, frames))
		got := make([]byte, len(frames))
		require.Equal(t, len(want)-1, slots.Insert(got, want[1:]))
		require.Equal(t, only, got)
	})
}

func TestDemultiplexAgreesWithExtract(t *testing.T) {
	var slots [FrameSize][]byte
	var all []byte
	for count := range 20 {
		frames := noise(byte(count), count)
		Demultiplex(&slots, frames)
		all = append(all, frames...)
	}
	for n, got := range slots {
		require.Equal(t, Slot(n).Extract(nil, all), got)
	}
}

func TestParseSlots(t *testing.T) {
	for text, want := range map[string]Slots{"16": 1 << 16, "1-31": 0xfffffffe, "1-15,17-31": 0xfffefffe} {
		got, err := ParseSlots(text)
		require.NoError(t, err)
		require.Equal(t, want, got)
		require.Equal(t, text, got.String())
	}
	for _, text := range []string{"", "0", "32", "5-3", "1,", "-1", "x"} {
		_, err := ParseSlots(text)
		require.Error(t, err, text)
	}
}

// insertHDLC fills a channel with frames of up to so many octets, or with one repeated unit.
func insertHDLC(frames []byte, slots Slots, longest int) {
	encoder := hdlc.NewEncoder(hdlc.Config{})
	data := make([]byte, len(frames)/FrameSize*slots.Len())
	random := rand.New(rand.NewPCG(1, 2))
	content := noise(2, 20)
	if longest == 0 {
		encoder.Repeat([]byte{0xff, 0x8f, 0xff, 0x8f, 0, 0}, len(data))
	}
	for encoder.Buffered() < len(data) {
		encoder.Frame(content[random.IntN(300):][:3+random.IntN(longest)])
	}
	encoder.Read(data)
	slots.Insert(frames, data)
}

func TestFindHDLC(t *testing.T) {
	for _, want := range [][]Slots{nil, {Slot(15), Slot(16), Slot(31)}, {AllSlots}, {AllSlots &^ Slot(16), Slot(16)}, {Slot(1), 0xf0}} {
		for _, longest := range []int{0, 10, 270} {
			frames := noise(3, FramesPerSecond)
			for _, slots := range want {
				insertHDLC(frames, slots, longest)
			}
			require.Equal(t, want, FindHDLC(frames, hdlc.Config{}), "frames up to %d", longest)
		}
	}
}

func TestSpeechIsNotHDLC(t *testing.T) {
	speech, err := os.ReadFile(peertest.Shared(t, "captures/e1_ts2_fr.bin"))
	require.NoError(t, err)
	frames := make([]byte, len(speech)*FrameSize)
	Slot(2).Insert(frames, speech)
	insertHDLC(frames, Slot(16), 30)
	require.Equal(t, []Slots{Slot(16)}, FindHDLC(frames, hdlc.Config{}))
}
