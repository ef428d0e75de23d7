package e1

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

const multiframeSize = multiframe * FrameSize

func noise(seed byte, frames int) []byte {
	octets := make([]byte, frames*FrameSize)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(octets)
	return octets
}

func framed(f Framer, stream []byte) []byte {
	f.Frame(stream)
	return stream
}

// referenceCRC4 is the shift register of G.704, 2.3.3.5, over a block with its C bits as 0.
func referenceCRC4(block []byte) (register byte) {
	for i := range 8 * len(block) {
		bit := block[i/8] >> (7 - i%8) & 1
		if i%(2*frameBits) == 0 {
			bit = 0
		}
		feedback := register>>3 ^ bit
		register = register<<1&0xf ^ feedback*0b0011
	}
	return register
}

func TestFramerFollowsG704InAnyChunking(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stream := noise(rapid.Byte().Draw(t, "seed"), 3*multiframe)
		payload := AllSlots.Extract(nil, stream)
		var f Framer
		for chunk := range slices.Chunk(stream, rapid.IntRange(1, 700).Draw(t, "chunk")) {
			f.Frame(chunk)
		}
		require.Equal(t, payload, AllSlots.Extract(nil, stream))
		for n, slot0 := range Slot(0).Extract(nil, stream) {
			if n%2 == 1 {
				require.Equal(t, []byte{0x5f, 0x5f, 0xdf, 0x5f, 0xdf, 0xdf, 0xdf, 0xdf}[n/2%8], slot0, "frame %d", n)
			} else if n >= submultiframe {
				check := referenceCRC4(stream[(n/8-1)*blockSize:][:blockSize])
				require.Equal(t, 0x1b|check>>(3-n%8/2)<<7, slot0, "frame %d", n)
			}
		}
	})
}

func TestFramerSettings(t *testing.T) {
	f := Framer{NoCRC4: true, RAI: true}
	f.SetSa(SaIdle &^ Sa7)
	require.Equal(t, bytes.Repeat([]byte{0x9b, 0xfd}, 8), Slot(0).Extract(nil, framed(f, noise(1, 16))))
	require.Equal(t, bytes.Repeat([]byte{0xff}, 64), framed(Framer{AIS: true}, noise(1, 2)))
}

func TestFramerAnswersForItsReceiver(t *testing.T) {
	var f Framer
	var near, far Deframer
	answer := func() []byte {
		f.Follow(&near)
		stream := make([]byte, 4*multiframeSize)
		f.Frame(stream)
		far.Deframe(nil, stream)
		return Slot(0).Extract(nil, stream)
	}
	slot0 := answer()
	require.True(t, far.Status().RAI)
	require.Zero(t, (slot0[13]|slot0[15])&0x80, "E bits are 0 until the multiframe is found")

	incoming := framed(Framer{}, noise(2, 10*multiframe))
	incoming[6*multiframeSize+blockSize+5] ^= 1
	near.Deframe(nil, incoming)
	before := far.Counters().RemoteErrors
	slot0 = answer()
	require.False(t, far.Status().RAI)
	require.Equal(t, []byte{0xdf, 0x5f}, []byte{slot0[13], slot0[15]}, "frame 15 answers for the second half")
	require.Equal(t, before+1, far.Counters().RemoteErrors)
}

func BenchmarkFrame(b *testing.B) {
	var f Framer
	stream := noise(1, 160)
	b.SetBytes(int64(len(stream)))
	for b.Loop() {
		f.Frame(stream)
	}
}
