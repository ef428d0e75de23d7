package e1

import "encoding/binary"

// quietBlock is the short cut for a healthy line: it takes the submultiframe at the start of
// stream in one go, and puts it in the room after frames. If slot 0 holds any news beyond the
// Si bits, it changes nothing and returns false.
func (d *Deframer) quietBlock(frames, stream []byte) bool {
	if d.stage != multiframeAligned || d.whole == 0 || d.badBlocks == falseAlignment-1 ||
		d.recent != [2]byte{d.spare, d.spare} {
		return false
	}
	in, out := (*[blockSize]byte)(stream), (*[blockSize]byte)(frames[len(frames):len(frames)+blockSize])
	if d.shift == 0 {
		*out = *in
	} else {
		right := d.shift & 63
		left := -d.shift & 63
		before := uint64(d.before)
		for i := 0; i <= blockSize-8; i += 8 {
			word := binary.BigEndian.Uint64(in[i:])
			binary.BigEndian.PutUint64(out[i:], before<<left|word>>right)
			before = word
		}
	}
	var crc crc4
	var news, check byte
	nfas := (bitNFAS | byte(SaIdle)) ^ d.spare
	for i := 0; i <= blockSize-2*FrameSize; i += 2 * FrameSize {
		pair := (*[2 * FrameSize]byte)(out[i:])
		news |= (pair[0] ^ fas) | (pair[FrameSize] ^ nfas)
		check = check<<1 | pair[0]>>7
		crc = crc.word(binary.BigEndian.Uint64(pair[:]) &^ (bitSi << 56)).word(binary.BigEndian.Uint64(pair[8:])).
			word(binary.BigEndian.Uint64(pair[16:])).word(binary.BigEndian.Uint64(pair[24:])).
			word(binary.BigEndian.Uint64(pair[32:])).word(binary.BigEndian.Uint64(pair[40:])).
			word(binary.BigEndian.Uint64(pair[48:])).word(binary.BigEndian.Uint64(pair[56:]))
	}
	if news&^bitSi != 0 {
		return false
	}
	d.want = d.crc.sum()
	d.got = check
	d.crc = crc
	d.whole = 2
	d.judgeBlock(1 - d.frame/submultiframe)
	if d.frame != 0 {
		d.counters.RemoteErrors += uint64(^out[5*FrameSize]>>7 + ^out[7*FrameSize]>>7)
	}
	d.frame ^= submultiframe
	d.wrongFAS = 0
	d.wrongNFAS = 0
	d.before = in[blockSize-1]
	d.at += blockSize
	d.counters.Frames += submultiframe
	return true
}
