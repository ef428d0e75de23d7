package e1

import (
	"encoding/binary"
	"slices"
)

// Demultiplex appends the octets of every time slot in the whole frames of frames to that
// slot's own slice. It beats [Slots.Extract] when most slots are wanted singly.
func Demultiplex(slots *[FrameSize][]byte, frames []byte) {
	count := len(frames) / FrameSize
	var room [FrameSize][]byte
	for n, data := range slots {
		slots[n] = slices.Grow(data, count)[:len(data)+count]
		room[n] = slots[n][len(data):]
	}
	// Eight slots of eight frames are a square of octets, turned over in three rounds of swaps.
	done := 0
	for order := binary.LittleEndian; done+8 <= count; done += 8 {
		block := (*[8 * FrameSize]byte)(frames[done*FrameSize:])
		for n := 0; n <= FrameSize-8; n += 8 {
			in := (*[7*FrameSize + 8]byte)(block[n:])
			out := (*[8][]byte)(room[n:])
			a, b := swap(order.Uint64(in[0:]), order.Uint64(in[32:]), 8, 0x00ff00ff00ff00ff)
			c, d := swap(order.Uint64(in[64:]), order.Uint64(in[96:]), 8, 0x00ff00ff00ff00ff)
			a, c = swap(a, c, 16, 0x0000ffff0000ffff)
			b, d = swap(b, d, 16, 0x0000ffff0000ffff)
			e, f := swap(order.Uint64(in[128:]), order.Uint64(in[160:]), 8, 0x00ff00ff00ff00ff)
			g, h := swap(order.Uint64(in[192:]), order.Uint64(in[224:]), 8, 0x00ff00ff00ff00ff)
			e, g = swap(e, g, 16, 0x0000ffff0000ffff)
			f, h = swap(f, h, 16, 0x0000ffff0000ffff)
			putHalves(out[0][done:done+8], out[4][done:done+8], a, e)
			putHalves(out[1][done:done+8], out[5][done:done+8], b, f)
			putHalves(out[2][done:done+8], out[6][done:done+8], c, g)
			putHalves(out[3][done:done+8], out[7][done:done+8], d, h)
		}
	}
	if done < count {
		for n, data := range &room {
			gather(data[done:], frames[done*FrameSize:], uint(n))
		}
	}
}

// swap exchanges the masked fields of y with those of x that lie shift bits higher.
func swap(x, y uint64, shift uint, mask uint64) (uint64, uint64) {
	difference := (x>>shift ^ y) & mask
	return x ^ difference<<shift, y ^ difference
}

// putHalves stores the low halves of x and y in low, and their high halves in high.
func putHalves(low, high []byte, x, y uint64) {
	binary.LittleEndian.PutUint64(low, x&0xffffffff|y<<32)
	binary.LittleEndian.PutUint64(high, x>>32|y&^0xffffffff)
}
