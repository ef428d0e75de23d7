package notation

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// ParseInt reads a decimal number, or a hexadecimal one after 0x. A leading zero is not octal.
func ParseInt(text string) (int, error) {
	digits, base := text, 10
	if rest, ok := strings.CutPrefix(strings.ToLower(text), "0x"); ok {
		digits, base = rest, 16
	}
	number, err := strconv.ParseInt(digits, base, 0)
	if err != nil || base == 16 && strings.ContainsAny(digits, "+-") {
		return 0, fmt.Errorf("%q is not a whole number", text)
	}
	return int(number), nil
}

// ParseBool reads true or false, 1 or 0, yes or no.
func ParseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "1", "yes":
		return true, nil
	case "false", "0", "no":
		return false, nil
	}
	return false, fmt.Errorf("%q is neither true nor false", text)
}

// ParseDuration reads a duration, which must have a unit.
func ParseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		return 0, fmt.Errorf("%q is not a duration with a unit, such as 500ms or 2s", text)
	}
	return duration, nil
}

// ParseBytes reads hex in either case. Spaces, colons and 0x may part the octets.
func ParseBytes(text string) ([]byte, error) {
	var octets []byte
	for group := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ':' || unicode.IsSpace(r) }) {
		var err error
		if octets, err = hex.AppendDecode(octets, []byte(strings.TrimPrefix(strings.ToLower(group), "0x"))); err != nil {
			return nil, fmt.Errorf("%.40q is not whole octets in hex", group)
		}
	}
	return octets, nil
}

// FormatBytes writes lower-case hex.
func FormatBytes(octets []byte) string { return hex.EncodeToString(octets) }

// ParseName returns the index of text among names, in any case.
func ParseName(text string, names []string) (int, error) {
	for index, name := range names {
		if strings.EqualFold(name, text) {
			return index, nil
		}
	}
	return 0, fmt.Errorf("%q is not one of %s", text, strings.Join(names, ", "))
}
