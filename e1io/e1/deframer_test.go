package e1

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// delayed returns stream after so many one bits, padded with ones to whole octets.
func delayed(stream []byte, bits int) []byte {
	out := bytes.Repeat([]byte{0xff}, bits/8)
	before := byte(0xff)
	for _, octet := range append(slices.Clone(stream), 0xff) {
		out = append(out, before<<(8-bits%8)|octet>>(bits%8))
		before = octet
	}
	return out
}

func watch(d *Deframer) *[]string {
	var changes []string
	d.OnChange = func(s Status) {
		if len(changes) == 0 || changes[len(changes)-1] != s.String() {
			changes = append(changes, s.String())
		}
	}
	return &changes
}

func requireSameEnd(t require.TestingT, want, got []byte) {
	const tail = 4 * multiframeSize
	require.True(t, bytes.Equal(want[len(want)-tail:], got[len(got)-tail:]), "the last frames differ")
}

func TestAlignsFromAnyBitInAnyChunking(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sent := framed(Framer{}, noise(rapid.Byte().Draw(t, "seed"), 400))
		stream := delayed(sent[rapid.IntRange(0, multiframeSize).Draw(t, "start"):], rapid.IntRange(0, 7).Draw(t, "bits"))
		var whole, chunked Deframer
		var got []byte
		for chunk := range slices.Chunk(stream, rapid.IntRange(1, 300).Draw(t, "chunk")) {
			got = chunked.Deframe(got, chunk)
		}
		require.True(t, bytes.Equal(whole.Deframe(nil, stream), got))
		requireSameEnd(t, sent, got)
		require.Equal(t, Status{CRC4: true, Sa: SaIdle}, chunked.Status())
		require.Equal(t, whole.Counters(), chunked.Counters())
		require.Zero(t, chunked.Counters().CRCErrors)
	})
}

// An octet at a time never takes the short cut for quiet blocks, so it checks that short cut.
func TestChunkingDoesNotMatterOnABadLine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var f Framer
		sent := noise(rapid.Byte().Draw(t, "seed"), 320)
		for part := range slices.Chunk(sent, 37*FrameSize) {
			f.RAI = rapid.Bool().Draw(t, "RAI")
			f.Frame(part)
		}
		for range rapid.IntRange(0, 60).Draw(t, "errors") {
			sent[rapid.IntRange(0, 319).Draw(t, "frame")*FrameSize] ^= 1 << rapid.IntRange(0, 7).Draw(t, "bit")
		}
		stream := delayed(sent, rapid.IntRange(0, 300).Draw(t, "bits"))
		var whole, single Deframer
		wholeChanges, singleChanges := watch(&whole), watch(&single)
		var got []byte
		for octet := range slices.Chunk(stream, 1) {
			got = single.Deframe(got, octet)
		}
		require.True(t, bytes.Equal(whole.Deframe(nil, stream), got))
		require.Equal(t, singleChanges, wholeChanges)
		require.Equal(t, single.Counters(), whole.Counters())
		require.Equal(t, single.errored, whole.errored)
		require.Equal(t, single.Status(), whole.Status())
	})
}

func TestOctetsCutOutGiveALossAndARecovery(t *testing.T) {
	for _, cut := range []int{1, 7, 32, 100} {
		sent := framed(Framer{}, noise(3, 800))
		var d Deframer
		changes := watch(&d)
		got := d.Deframe(nil, slices.Concat(sent[:10_000], sent[10_000+cut:]))
		require.Contains(t, *changes, "LOF", "cut %d", cut)
		require.Equal(t, Status{CRC4: true, Sa: SaIdle}, d.Status())
		require.NotZero(t, d.Counters().Losses)
		require.Equal(t, d.Counters().Losses+1, d.Counters().Alignments)
		require.InDelta(t, len(sent)-cut, len(got), 3*FrameSize, "the output keeps time")
		requireSameEnd(t, sent, got)
	}
}

func TestAlignmentIsLostAtTheThirdWrongSignal(t *testing.T) {
	for _, c := range []struct {
		first, wrong int
		bit          byte
		losses       uint64
	}{{100, 2, 1, 0}, {100, 3, 1, 1}, {101, 2, 0x40, 0}, {101, 3, 0x40, 1}} {
		stream := framed(Framer{}, make([]byte, 200*FrameSize))
		for i := range c.wrong {
			stream[(c.first+2*i)*FrameSize] ^= c.bit
		}
		var d Deframer
		d.Deframe(nil, stream)
		require.Equal(t, c.losses, d.Counters().Losses, "%+v", c)
	}
}

func TestEveryFlippedPayloadBitFailsOneBlock(t *testing.T) {
	sent := framed(Framer{}, noise(4, 6*multiframe))
	for bit := range 8 * blockSize {
		if bit%frameBits < 8 {
			continue
		}
		stream := slices.Clone(sent)
		stream[4*multiframeSize+bit/8] ^= 0x80 >> (bit % 8)
		var d Deframer
		d.Deframe(nil, stream)
		require.Equal(t, Counters{Frames: 96, Alignments: 1, CRCErrors: 1}, d.Counters(), "bit %d", bit)
	}
}

func TestFalseAlignmentAt915BadBlocks(t *testing.T) {
	for bad, losses := range map[int]uint64{914: 0, 915: 1} {
		stream := framed(Framer{}, make([]byte, 1100*blockSize))
		for i := range bad {
			stream[(10+i)*blockSize+5] ^= 1
		}
		var d Deframer
		d.Deframe(nil, stream)
		require.Equal(t, losses, d.Counters().Losses, "%d bad", bad)
		require.True(t, d.Status().CRC4)
	}
}

func TestPeerWithoutCRC4LosesNoTraffic(t *testing.T) {
	sent := framed(Framer{NoCRC4: true}, noise(5, FramesPerSecond))
	var d Deframer
	got := d.Deframe(nil, sent)
	require.True(t, bytes.Equal(sent[2*FrameSize:], got[2*FrameSize:]))
	require.Equal(t, Status{Sa: SaIdle}, d.Status())
	require.Equal(t, withoutCRC4, d.stage)
	require.Equal(t, Counters{Frames: FramesPerSecond, Alignments: 1}, d.Counters())
}

func TestImitationsInTheTrafficGiveWayToTheMultiframe(t *testing.T) {
	sent := noise(6, 1600)
	for _, slot := range []int{3, 9, 20} {
		Slot(slot).Insert(sent, bytes.Repeat([]byte{0x9b, 0xdf}, 800))
	}
	framed(Framer{}, sent)
	for bits := range 8 {
		var d Deframer
		requireSameEnd(t, sent, d.Deframe(nil, delayed(sent[1:], bits)))
		require.True(t, d.Status().CRC4)
		require.NotZero(t, d.Counters().Losses, "the imitation is met first")
		require.Zero(t, d.Counters().CRCErrors)
	}
}

func TestAISAndLOS(t *testing.T) {
	for fill, alarm := range map[byte]string{0xff: "LOF+AIS", 0x00: "LOS+LOF"} {
		good := framed(Framer{}, make([]byte, 4*multiframeSize))
		var d Deframer
		changes := watch(&d)
		d.Deframe(nil, good)
		*changes = nil
		got := d.Deframe(nil, bytes.Repeat([]byte{fill}, 2*multiframeSize))
		require.Equal(t, bytes.Repeat([]byte{0xff}, multiframeSize), got[multiframeSize:])
		d.Deframe(nil, good)
		require.Equal(t, []string{"LOF", alarm}, (*changes)[:2])
		require.Equal(t, Status{CRC4: true, Sa: SaIdle}, d.Status())
	}
	var d Deframer
	d.Deframe(nil, framed(Framer{NoCRC4: true}, bytes.Repeat([]byte{0xff}, 4*multiframeSize)))
	require.True(t, d.Status().Up(), "framed ones are not AIS")
}

func TestRAIAndSaNeedThreeFramesInARow(t *testing.T) {
	var f Framer
	var d Deframer
	send := func(frames int) Status {
		stream := make([]byte, frames*FrameSize)
		f.Frame(stream)
		d.Deframe(nil, stream)
		return d.Status()
	}
	idle := send(64)
	alarmed := Status{RAI: true, CRC4: true, Sa: SaIdle &^ Sa7}
	f.RAI = true
	f.SetSa(SaIdle &^ Sa7)
	require.Equal(t, idle, send(4))
	require.Equal(t, alarmed, send(2))
	f.RAI = false
	f.SetSa(SaIdle)
	require.Equal(t, alarmed, send(4))
	require.Equal(t, idle, send(2))
}

func TestNoAllocation(t *testing.T) {
	var f Framer
	var d Deframer
	stream := noise(7, 64)
	frames := make([]byte, 0, 65*FrameSize)
	data := make([]byte, 0, 65)
	require.Zero(t, testing.AllocsPerRun(10, func() {
		f.Follow(&d)
		f.Frame(stream)
		Slot(16).Insert(stream, Slot(16).Extract(data, d.Deframe(frames, stream)))
	}))
}

func FuzzDeframe(f *testing.F) {
	f.Add(framed(Framer{}, noise(8, 80)), uint8(5))
	f.Fuzz(func(t *testing.T, stream []byte, size uint8) {
		var whole, chunked Deframer
		var got []byte
		for chunk := range slices.Chunk(stream, int(size)+1) {
			got = chunked.Deframe(got, chunk)
		}
		require.True(t, bytes.Equal(whole.Deframe(nil, stream), got))
		require.Equal(t, whole.Counters(), chunked.Counters())
	})
}

// BenchmarkDeframe takes 20 ms blocks three bits off the octet, and demultiplexes them.
func BenchmarkDeframe(b *testing.B) {
	var slots [FrameSize][]byte
	for _, c := range []struct {
		name        string
		demultiplex func(frames []byte)
	}{
		{"one", func(frames []byte) { slots[0] = Slot(16).Extract(slots[0][:0], frames) }},
		{"bonded", func(frames []byte) { slots[0] = AllSlots.Extract(slots[0][:0], frames) }},
		{"each", func(frames []byte) {
			for n := range slots {
				slots[n] = slots[n][:0]
			}
			Demultiplex(&slots, frames)
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			stream := framed(Framer{}, bytes.Repeat(noise(9, 160), 3))
			stream = delayed(stream, 3)[160*FrameSize:][:160*FrameSize]
			var d Deframer
			var frames []byte
			b.SetBytes(int64(len(stream)))
			for b.Loop() {
				frames = d.Deframe(frames[:0], stream)
				c.demultiplex(frames)
			}
			require.Zero(b, d.Counters().CRCErrors)
		})
	}
}
