package wire

// LengthRule says where the header of a message gives its length. The zero value is no rule, and
// such messages cannot be carried on a stream of octets.
type LengthRule struct {
	// Offset is the number of octets before the length field, and Size that of the field, from 1 to 4.
	Offset, Size int
	// Plus is added to the field to give the octets of the whole message.
	Plus int
	// LittleEndian says that the lowest octet of the field comes first.
	LittleEndian bool
}

// Length returns the length that a message claims, if start holds enough of it to tell.
func (r LengthRule) Length(start []byte) (length int64, known bool) {
	if r.Size == 0 || len(start) < r.Offset+r.Size {
		return 0, false
	}
	for i, octet := range start[r.Offset : r.Offset+r.Size] {
		place := r.Size - 1 - i
		if r.LittleEndian {
			place = i
		}
		length |= int64(octet) << (8 * place)
	}
	return length + int64(r.Plus), true
}
