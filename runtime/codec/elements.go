package codec

import "slices"

// Rules says which information elements a message holds, by their identifiers.
type Rules struct {
	// Code is the message type.
	Code int
	// A Conditional element may be absent, but a fault in it counts as in a mandatory one.
	Mandatory, Conditional, Optional, ExactlyOne, AtMostOne []byte
}

// Allows reports whether the message may hold the element.
func (r *Rules) Allows(id byte) bool {
	return r.essential(id) || slices.Contains(r.Optional, id) || slices.Contains(r.AtMostOne, id)
}

func (r *Rules) essential(id byte) bool {
	return slices.Contains(r.Mandatory, id) || slices.Contains(r.ExactlyOne, id) || slices.Contains(r.Conditional, id)
}

// Single identifies a single-octet element by the bits of Mask.
type Single struct{ Mask, ID byte }

// Syntax is what the messages of a family share.
type Syntax struct {
	Singles []Single
	// Dropped lists the faults that cost only the element.
	Dropped []Cause
}

// Scanner walks over the elements of a message and applies the error rules. An element is one
// octet with the top bit set, or an identifier, a length and that many octets.
type Scanner struct {
	// ID and Content are the element that Next found. A single-octet element is its own content.
	ID      byte
	Content []byte

	syntax  *Syntax
	rules   *Rules
	rest    []byte
	seen    [4]uint64
	highest byte
	problem Problem
}

// Scan starts at the first element.
func Scan(syntax *Syntax, rules *Rules, data []byte) Scanner {
	return Scanner{syntax: syntax, rules: rules, rest: data}
}

const singleBit = 0x80

// Next finds the next element to decode. The caller then calls Accept.
func (s *Scanner) Next() bool {
	for len(s.rest) > 0 && !s.problem.Discard {
		whole := s.split()
		switch id := s.ID; {
		case !s.rules.Allows(id) && !whole:
			s.fail(BadLength, id)
		case !s.rules.Allows(id):
			s.fail(UnknownElement, id)
		case id < s.highest:
			s.fail(OutOfOrder, id)
		case s.has(id) && s.rules.essential(id):
			s.fail(MandatoryRepeated, id)
		case s.has(id):
			s.fail(OptionalRepeated, id)
		case !whole:
			s.Accept(false)
		case s.repeatsGroup(s.rules.ExactlyOne) || s.repeatsGroup(s.rules.AtMostOne):
			s.fail(TooMany, id)
		default:
			return true
		}
	}
	return false
}

// split takes one element, and reports whether all its octets are there.
func (s *Scanner) split() bool {
	data := s.rest
	s.ID = data[0]
	if s.ID >= singleBit {
		for _, single := range s.syntax.Singles {
			if data[0]&single.Mask == single.ID {
				s.ID = single.ID
			}
		}
		s.Content, s.rest = data[:1], data[1:]
		return true
	}
	if len(data) < 2 || len(data) < 2+int(data[1]) {
		s.Content, s.rest = nil, nil
		return false
	}
	end := 2 + int(data[1])
	s.Content, s.rest = data[2:end], data[end:]
	return true
}

// Accept takes the verdict on the content of the element that Next found.
func (s *Scanner) Accept(good bool) {
	switch {
	case good:
		s.seen[s.ID/64] |= 1 << (s.ID % 64)
		if s.ID < singleBit {
			s.highest = s.ID
		}
	case s.rules.essential(s.ID):
		s.fail(MandatoryContent, s.ID)
	default:
		s.fail(OptionalContent, s.ID)
	}
}

// Require reports the element as missing unless it was accepted.
func (s *Scanner) Require(id byte) {
	if !s.has(id) {
		s.fail(MandatoryMissing, id)
	}
}

// Finish checks for missing elements. It returns the fault that discards the message, or else the first one.
func (s *Scanner) Finish() Problem {
	for _, id := range s.rules.Mandatory {
		s.Require(id)
	}
	if group := s.rules.ExactlyOne; len(group) > 0 && !slices.ContainsFunc(group, s.has) {
		s.Require(group[0])
	}
	return s.problem
}

func (s *Scanner) has(id byte) bool { return s.seen[id/64]&(1<<(id%64)) != 0 }

func (s *Scanner) repeatsGroup(group []byte) bool {
	return slices.Contains(group, s.ID) && slices.ContainsFunc(group, s.has)
}

func (s *Scanner) fail(cause Cause, id byte) {
	discard := !slices.Contains(s.syntax.Dropped, cause)
	if s.problem.Cause == None || discard && !s.problem.Discard {
		s.problem = Problem{Cause: cause, Discard: discard, Kind: s.rules.Code, Element: int(id)}
	}
}
