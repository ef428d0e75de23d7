// Package codectest holds the checks that the generated tests of a message package run. It is for generated
// code.
package codectest

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/codec/draw"
	"github.com/sigtab/sigtab/runtime/notation"
)

// samples is the number of messages drawn for each kind and each setting of the options.
const samples = 100

// Message is the struct of a family.
type Message[M any] interface {
	fmt.Stringer
	Term() notation.Term
	Clone() M
}

// Subject is a family under test. Its functions take one value for each of the family's options.
type Subject[M Message[M]] struct {
	Family codec.Family
	Decode func(m *M, data []byte, options []bool) codec.Problem
	Append func(m *M, to []byte, options []bool) ([]byte, error)
	Parse  func(text string) (M, error)
	// Generators returns a generator for each kind.
	Generators func(options []bool) []*rapid.Generator[M]
	Vectors    []Vector
	// MayOverflow says that a good message can be too long to send again, as one can whose pointers
	// lead to its parts in another order, or whose last padding is missing.
	MayOverflow bool
}

// Vector is a known answer from the spec.
type Vector struct {
	Position, Octets, Text string
	// Options has a bit for each option, the first lowest.
	Options uint
	Cause   codec.Cause
}

func (s Subject[M]) options(bits uint) []bool {
	options := make([]bool, len(s.Family.Options))
	for i := range options {
		options[i] = bits>>i&1 != 0
	}
	return options
}

// Test checks the known answers, and then valid and damaged messages drawn from fixed seeds.
func (s Subject[M]) Test(t *testing.T) {
	for _, vector := range s.Vectors {
		t.Run(vector.Position, func(t *testing.T) { s.checkVector(t, vector) })
	}
	for i, kind := range s.Family.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			const mostOptions = 4 // bounds the combinations
			for bits := range uint(1) << min(len(s.Family.Options), mostOptions) {
				options := s.options(bits)
				generator := s.Generators(options)[i]
				for seed := range samples {
					octets := s.checkValid(t, generator.Example(seed), options)
					s.checkAny(t, draw.Message(func(t *rapid.T) []byte { return draw.Damaged(t, octets) }).Example(seed), options)
				}
				s.checkAllocations(t, generator.Example(0), options)
			}
		})
	}
}

func (s Subject[M]) checkVector(t *testing.T, vector Vector) {
	octets, err := notation.ParseBytes(vector.Octets)
	require.NoError(t, err)
	options := s.options(vector.Options)
	got, problem := s.Family.Decode(octets, options...)
	require.Equal(t, vector.Cause.String(), problem.Cause.String())
	require.Equal(t, vector.Text == "", problem.Discard, "whether the message is discarded")
	if problem.Discard {
		return
	}
	want, err := notation.Parse(vector.Text)
	require.NoError(t, err)
	require.Equal(t, want.Name, got.Name)
	kind, _ := s.Family.Kind(want.Name)
	for _, given := range want.Fields {
		field, _ := kind.Field(given.Name)
		text, err := field.Canonical(given.Value)
		require.NoError(t, err)
		value, _ := got.Get(given.Name)
		assert.Equal(t, text, value, "the field %s of %s", given.Name, got)
	}
	if problem.Cause == codec.None {
		encoded, err := s.Family.Encode(want, options...)
		require.NoError(t, err)
		assert.Equal(t, notation.FormatBytes(octets), notation.FormatBytes(encoded), "the octets of %s", want)
	}
}

// checkValid checks that a message survives its octets and its text, and returns the octets.
func (s Subject[M]) checkValid(t *testing.T, sent M, options []bool) []byte {
	const before = "kept"
	out, err := s.Append(&sent, []byte(before), options)
	require.NoError(t, err, sent)
	require.Equal(t, before, string(out[:len(before)]))
	octets := out[len(before):]

	var received M
	scratch := bytes.Clone(octets)
	require.Zero(t, s.Decode(&received, scratch, options), "%s as %x", sent, octets)
	received = received.Clone()
	clear(scratch)
	require.Equal(t, s.given(sent), s.given(received), "sent as %x", octets)

	parsed, err := s.Parse(received.String())
	require.NoError(t, err)
	require.Equal(t, received, parsed)
	return octets
}

// given is the text of a message without the fields that encoding computes.
func (s Subject[M]) given(m M) string {
	term := m.Term()
	kind, _ := s.Family.Kind(term.Name)
	term.Fields = slices.DeleteFunc(term.Fields, func(given notation.Field) bool {
		field, _ := kind.Field(given.Name)
		return field.Derived
	})
	return term.String()
}

// checkAny checks that octets are either refused with a cause or decode to a valid message.
func (s Subject[M]) checkAny(t *testing.T, data []byte, options []bool) {
	var m M
	input := bytes.Clone(data)
	problem := s.Decode(&m, input, options)
	require.Equal(t, data, input, "decoding changed its input")
	text := m.String()
	switch {
	case problem.Discard:
		require.NotEqual(t, codec.None, problem.Cause, "%x is discarded", data)
	case problem.Cause == codec.None:
		if _, err := s.Append(&m, nil, options); !s.MayOverflow || !errors.Is(err, codec.ErrNoFit) {
			s.checkValid(t, m, options)
		}
	default:
		// What is left after an element was dropped may lack one that a sender must give.
		require.NotEmpty(t, m.Term().Name, "%x is accepted as %s", data, text)
		if _, err := s.Append(&m, nil, options); err == nil {
			s.checkValid(t, m, options)
		}
	}
}

func (s Subject[M]) checkAllocations(t *testing.T, sent M, options []bool) {
	buffer, _ := s.Append(&sent, nil, options)
	var received M
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		buffer, _ = s.Append(&sent, buffer[:0], options)
		_ = s.Decode(&received, buffer, options)
	}), "allocations for %s", sent)
}

// FuzzOctets is the native fuzz target of the decoder.
func (s Subject[M]) FuzzOctets(f *testing.F) {
	for _, vector := range s.Vectors {
		octets, err := notation.ParseBytes(vector.Octets)
		require.NoError(f, err)
		f.Add(octets, vector.Options)
	}
	for _, m := range s.examples() {
		octets, err := s.Append(&m, nil, s.options(0))
		require.NoError(f, err)
		f.Add(octets, uint(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, options uint) { s.checkAny(t, data, s.options(options)) })
}

// FuzzText is the native fuzz target of the text form.
func (s Subject[M]) FuzzText(f *testing.F) {
	for _, m := range s.examples() {
		f.Add(m.String())
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := s.Parse(text)
		if err != nil {
			return
		}
		// A field that the text leaves out is zero, which may be outside its range.
		printed := m.String()
		octets, err := s.Append(&m, nil, s.options(0))
		if err != nil {
			return
		}
		again, err := s.Parse(printed)
		require.NoError(t, err)
		require.Equal(t, printed, again.String())
		s.checkAny(t, octets, s.options(0))
	})
}

func (s Subject[M]) examples() (messages []M) {
	for seed, generator := range s.Generators(s.options(0)) {
		messages = append(messages, generator.Example(seed))
	}
	return messages
}
