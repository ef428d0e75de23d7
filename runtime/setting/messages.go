package setting

import (
	"strconv"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

// Uint64 is a view of a number of 64 bits. Bounds, if given, are the least and the greatest value.
func Uint64(variable *uint64, bounds ...uint64) Value {
	return scalar[uint64]{variable, notation.ParseUint64, func(value uint64) string { return strconv.FormatUint(value, 10) }, within(bounds)}
}

// Digits is a view of binary-coded digits.
func Digits(variable *codec.Digits) Value {
	return scalar[codec.Digits]{variable: variable, parse: codec.ParseDigits[string], format: codec.Digits.String}
}
