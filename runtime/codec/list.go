package codec

import "fmt"

// Repeat says how many entries a list may have, and how it ends.
type Repeat struct {
	Min, Max int
	// A Counted list has Count entries, and a Terminated one ends at an entry that would start with
	// Terminator. Any other takes all the octets that it is given.
	Counted, Terminated bool
	Count               int
	Terminator          byte
}

// More reports whether another entry is to be read after so many.
func (r Repeat) More(rest []byte, entries int) bool {
	switch {
	case entries > r.Max:
		return false
	case r.Counted:
		return entries < r.Count
	}
	return len(rest) > 0 && (!r.Terminated || rest[0] != r.Terminator)
}

// Finish checks a list that was read, and returns what follows it.
func (r Repeat) Finish(rest []byte, entries int) ([]byte, Problem) {
	switch {
	case entries < r.Min || entries > r.Max:
		return nil, Discard(BadCount)
	case !r.Terminated:
		return rest, Problem{}
	case len(rest) == 0:
		return nil, Discard(TooShort)
	}
	return rest[1:], Problem{}
}

// CheckEntry refuses the octets of an entry that a receiver would take for the end of the list.
func (r Repeat) CheckEntry(entry []byte) error {
	if r.Terminated && entry[0] == r.Terminator {
		return misfit("it starts with the octet 0x%02x, which would end the list", r.Terminator)
	}
	return nil
}

// Close checks a list that was written, and appends its terminator.
func (r Repeat) Close(out []byte, entries int) ([]byte, error) {
	if entries < r.Min || entries > r.Max {
		return nil, fmt.Errorf("%d entries are outside %d to %d", entries, r.Min, r.Max)
	}
	if r.Terminated {
		out = append(out, r.Terminator)
	}
	return out, nil
}

// Before returns the part of data that precedes rest, without room to append to.
func Before(data, rest []byte) []byte {
	end := len(data) - len(rest)
	return OrNil(data[:end:end])
}

// InEntry puts the index of an entry before its error.
func InEntry(index int, err error) error { return fmt.Errorf("entry %d: %w", index, err) }
