package machine

import (
	"encoding/binary"
	"strconv"
)

// The operations of the spec language are total: none of them panics, whatever a peer has sent.

// Number is an int, a duration or an enum.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// Div divides, and gives 0 for a divisor of 0.
func Div[T ~int | ~int64](dividend, divisor T) T {
	if divisor == 0 {
		return 0
	}
	return dividend / divisor
}

// Mod returns a remainder that is never negative, and 0 for a modulus of 0.
func Mod[T ~int | ~int64](value, modulus T) T {
	if modulus&(modulus-1) == 0 { // sequence numbers wrap at powers of two
		return value & max(modulus-1, 0)
	}
	remainder := value % modulus
	if remainder < 0 {
		remainder += max(modulus, -modulus)
	}
	return remainder
}

// ShiftLeft shifts by a count that may be out of range, which gives 0.
func ShiftLeft(value, count int) int { return value << uint(count) }

// ShiftRight shifts by a count that may be out of range, which leaves the sign.
func ShiftRight(value, count int) int { return value >> uint(count) }

// Bit returns 1 for true and 0 for false.
func Bit(value bool) int {
	if value {
		return 1
	}
	return 0
}

// When chooses one of two values.
func When[T any](test bool, then, otherwise T) T {
	if test {
		return then
	}
	return otherwise
}

// At returns an entry of a list, or zero if there is none.
func At[T any](list []T, index int) (entry T) {
	if uint(index) < uint(len(list)) {
		entry = list[index]
	}
	return entry
}

// CloneEach copies a list whose entries hold lists or octets themselves.
func CloneEach[T any](list []T, clone func(T) T) (copied []T) {
	for _, entry := range list {
		copied = append(copied, clone(entry))
	}
	return copied
}

// Slice returns the octets from one index to below another, as far as they exist.
func Slice(data []byte, from, below int) []byte {
	below = min(max(below, 0), len(data))
	return data[min(max(from, 0), below):below]
}

// Name returns the name of an enum value, or its number if it has none.
func Name[T Number](value T, names []string) string {
	if uint(value) < uint(len(names)) {
		return names[value]
	}
	return strconv.Itoa(int(value))
}

// AppendNumber appends a number to a snapshot.
func AppendNumber[T Number](to []byte, value T) []byte { return binary.AppendVarint(to, int64(value)) }

// AppendBool appends a truth value to a snapshot.
func AppendBool(to []byte, value bool) []byte { return append(to, byte(Bit(value))) }

// AppendBytes appends octets to a snapshot.
func AppendBytes(to, value []byte) []byte { return append(AppendNumber(to, len(value)), value...) }

// AppendText appends a text to a snapshot.
func AppendText(to []byte, value string) []byte {
	return append(AppendNumber(to, len(value)), value...)
}
