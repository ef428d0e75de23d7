package kernel

import "encoding/binary"

const (
	crcPolynomial = 0x8408 // x^16 + x^12 + x^5 + 1, highest power in the lowest bit
	crcPreset     = 0xffff
)

// crcTables[k][b] is the register after octet b and k zero octets.
var crcTables = func() (tables [8][256]uint16) {
	for b := range 256 {
		crc := uint16(b)
		for k := range tables {
			for range 8 {
				crc = crc>>1 ^ crc&1*crcPolynomial
			}
			tables[k][b] = crc
		}
	}
	return tables
}()

// CRC returns the CRC-16/X-25 register after data, before the final inversion.
func CRC(data []byte) uint16 {
	if Accelerated && len(data) >= 16 {
		word := foldAsm(&data[0], len(data))
		return crcOfFour(uint32(word), 4) ^ crcOfFour(uint32(word>>32), 0)
	}
	crc := uint16(crcPreset)
	for ; len(data) >= 8; data = data[8:] {
		crc = crcOfFour(binary.LittleEndian.Uint32(data[4:]), 0) ^
			crcOfFour(binary.LittleEndian.Uint32(data)^uint32(crc), 4)
	}
	if len(data) >= 4 {
		crc = crcOfFour(binary.LittleEndian.Uint32(data)^uint32(crc), 0)
		data = data[4:]
	}
	for _, b := range data {
		crc = crc>>8 ^ crcTables[0][byte(crc)^b]
	}
	return crc
}

// CopyCRC copies src to dst and returns its CRC. For middling lengths one loop
// does both, which spares a mispredicted branch.
func CopyCRC(dst, src []byte) uint16 {
	dst = dst[:len(src)]
	if Accelerated && len(src) >= 16 && len(src) < 128 {
		word := copyFoldAsm(&dst[0], &src[0], len(src))
		return crcOfFour(uint32(word), 4) ^ crcOfFour(uint32(word>>32), 0)
	}
	copy(dst, src)
	return CRC(src)
}

// CRCOfWord is CRC for two to four octets, the first in the low bits of word.
func CRCOfWord(word uint32, length int) uint16 {
	// Leading zeros leave a register of zero as it is.
	return crcOfFour((word^crcPreset)<<((32-8*length)&31), 0)
}

// crcOfFour is the register, from zero, after four octets and some zero octets.
func crcOfFour(octets uint32, zeros int) uint16 {
	t := &crcTables
	return (t[zeros+3][byte(octets)] ^ t[zeros+2][byte(octets>>8)]) ^
		(t[zeros+1][byte(octets>>16)] ^ t[zeros][octets>>24])
}
