package types

// The types that only fields of messages bring into a spec.
var (
	// Uint64Type is a field of 64 bits, which an int would hold as a negative number.
	Uint64Type = &Type{Kind: Int, Name: "uint64"}
	// DigitsType is a string of binary-coded digits.
	DigitsType = &Type{Kind: Digits, Name: "digits", Package: "github.com/sigtab/sigtab/runtime/codec"}
)

// IsRepeated reports whether the type is a list in a message. Such a list is kept as the octets of
// its entries, so its Kind is Bytes, and Element is the type of an entry.
func (t *Type) IsRepeated() bool { return t.Kind == Bytes && t.Element != nil }
