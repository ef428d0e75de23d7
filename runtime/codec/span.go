package codec

import "bytes"

// Take parts data after size octets, if it has so many. Appending to the first part never overwrites the second.
func Take(data []byte, size int) (part, rest []byte, ok bool) {
	if size < 0 || size > len(data) {
		return nil, nil, false
	}
	return data[:size:size], data[size:], true
}

// TakeUntil parts data at a terminator, which belongs to neither part.
func TakeUntil(data []byte, terminator byte) (part, rest []byte, ok bool) {
	end := bytes.IndexByte(data, terminator)
	if end < 0 {
		return nil, nil, false
	}
	return data[:end:end], data[end+1:], true
}

// Terminate appends the terminator of the field that starts at out[start].
func Terminate(out []byte, field string, start int, terminator byte) ([]byte, error) {
	if bytes.IndexByte(out[start:], terminator) >= 0 {
		return nil, misfit("%s: it holds the octet 0x%02x, which would end it", field, terminator)
	}
	return append(out, terminator), nil
}

// SetPrefix writes the length of the field that starts at out[start] into the size octets before it.
func SetPrefix(out []byte, field string, start, size int, little bool) error {
	prefix := Count{End: start, Size: size, Little: little, Max: 1<<(8*size) - 1}
	if length := len(out) - start; length > prefix.Max {
		return noFit{WrongLength(field, length, 0, prefix.Max)}
	}
	prefix.Fill(out)
	return nil
}

// CheckBits refuses an octet string that is not just long enough for the number of bits in another field.
func CheckBits(field string, octets, bits int) error {
	if want := (bits + 7) / 8; octets != want {
		return misfit("%s: %d bits take %d octets, not %d", field, bits, want, octets)
	}
	return nil
}

// Trim drops the octets that fill a text up to its fixed length.
func Trim(text []byte, fill byte) []byte {
	for len(text) > 0 && text[len(text)-1] == fill {
		text = text[:len(text)-1]
	}
	return OrNil(text)
}

// Pad appends count equal octets.
func Pad(out []byte, count int, fill byte) []byte {
	for range count {
		out = append(out, fill)
	}
	return out
}

// Align appends zeros until what starts at out[start] is a multiple of size octets.
func Align(out []byte, start, size int) []byte { return Pad(out, padding(len(out)-start, size), 0) }

// SkipPadding drops the padding that follows so many octets. At the very end it may be missing.
func SkipPadding(rest []byte, octets, size int) []byte {
	return rest[min(padding(octets, size), len(rest)):]
}

func padding(octets, size int) int { return (size - octets%size) % size }
