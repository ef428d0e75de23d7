package codec

// Pointers is a row of pointers, each of which holds the distance from its own first octet to a
// part of the message, plus Offset.
type Pointers struct {
	Count, Size, Offset int
	Little              bool

	// A decoder keeps the octets from the first pointer on, and how many of them follow all parts read.
	data []byte
	left int
	// An encoder keeps the offset of the first pointer.
	start int
}

func (p *Pointers) place(index int) Count {
	return Count{End: p.start + (index+1)*p.Size, Size: p.Size, Little: p.Little, Min: 1, Max: 1<<(8*p.Size) - 1}
}

// Open starts to decode octets that begin with the whole row.
func (p *Pointers) Open(data []byte) {
	p.data = data
	p.left = len(data) - p.Count*p.Size
}

// Has reports whether a pointer is not zero.
func (p *Pointers) Has(index int) bool {
	place := p.place(index)
	return place.word(p.data) != 0
}

// Follow returns the octets from where a pointer leads.
func (p *Pointers) Follow(index int) (data []byte, ok bool) {
	place := p.place(index)
	target := index*p.Size + place.word(p.data) - p.Offset
	if !p.Has(index) || target < p.Count*p.Size || target > len(p.data) {
		return nil, false
	}
	return p.data[target:], true
}

// Reached notes what follows a part.
func (p *Pointers) Reached(rest []byte) { p.left = min(p.left, len(rest)) }

// Rest returns what follows all the parts, in whichever order they came.
func (p *Pointers) Rest() []byte { return p.data[len(p.data)-p.left:] }

// Reserve appends the row, with every pointer zero.
func (p *Pointers) Reserve(out []byte) []byte {
	p.start = len(out)
	return Pad(out, p.Count*p.Size, 0)
}

// Point makes a pointer lead to what is appended next.
func (p *Pointers) Point(out []byte, index int, field string) error {
	place := p.place(index)
	if err := place.Set(out, "its pointer", len(out)-(place.End-p.Size)+p.Offset); err != nil {
		return Within(field, err)
	}
	return nil
}
