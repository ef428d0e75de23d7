package notation

import (
	"fmt"
	"strconv"
	"strings"
)

// ParseUint64 reads a decimal or 0x number of up to 64 bits.
func ParseUint64(text string) (uint64, error) {
	digits, base := text, 10
	if rest, isHex := strings.CutPrefix(strings.ToLower(text), "0x"); isHex {
		digits, base = rest, 16
	}
	number, err := strconv.ParseUint(digits, base, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number of up to 64 bits", text)
	}
	return number, nil
}
