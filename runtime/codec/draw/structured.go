package draw

import (
	"errors"
	"slices"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
)

const (
	// attempts bounds the draws for one value that fits.
	attempts = 300
	// moreEntries is how far past its least number of entries a list is drawn.
	moreEntries = 4
)

// Fitting is Message for a layout whose lengths and pointers can overflow. It draws again while
// encode gives [codec.ErrNoFit]. Other errors are not its business, so that tests find them.
func Fitting[M any](encode func(*M) ([]byte, error), build func(*rapid.T) M) *rapid.Generator[M] {
	return Message(func(t *rapid.T) M {
		for attempt := 1; ; attempt++ {
			m := build(t)
			_, err := encode(&m)
			if !errors.Is(err, codec.ErrNoFit) {
				return m
			}
			if attempt == attempts {
				t.Fatalf("none of %d drawn values fits its layout; the last: %v", attempts, err)
			}
		}
	})
}

// List draws a short list.
func List[L ~[]byte, E any](t *rapid.T, field string, least, most int, add func(L, ...E) (L, error), entries *rapid.Generator[E]) (list L) {
	fitting := Fitting(func(entry *E) ([]byte, error) { return add(nil, *entry) }, func(t *rapid.T) E { return entries.Draw(t, "entry") })
	for range Int(t, field+" entries", least, min(most, least+moreEntries)) {
		var err error
		if list, err = add(list, fitting.Draw(t, field)); err != nil {
			t.Fatalf("%s: %v", field, err)
		}
	}
	return list
}

// Bits draws least to most octets that hold so many bits. If no such string does, it draws the
// number of bits anew, from fewest to mostBits.
func Bits(t *rapid.T, field string, least, most int, bits *int, fewest, mostBits int) []byte {
	if low, high := max(fewest, 8*least-7), min(mostBits, 8*most); low <= high && (*bits < low || *bits > high) {
		*bits = Int(t, field+" bits", low, high)
	}
	octets := max(least, min((*bits+7)/8, most))
	return Octets(t, field, octets, octets)
}

// Uint64 draws any number of 64 bits.
func Uint64(t *rapid.T, field string) uint64 { return rapid.Uint64().Draw(t, field) }

// Case draws a number that selects a layout: one of the cases, or as often as each, any other.
func Case(t *rapid.T, field string, least, most int, cases ...int) int {
	if i := Int(t, field+" case", 0, len(cases)); i < len(cases) {
		return cases[i]
	}
	return Int(t, field, least, most)
}

// Other draws a number that is none of those taken.
func Other(t *rapid.T, field string, least, most int, taken ...int) int {
	number := Int(t, field, least, most)
	for range taken {
		if slices.Contains(taken, number) {
			number = least + (number-least+1)%(most-least+1)
		}
	}
	return number
}

// Text draws octets that are mostly printable, and none of which is among those barred.
func Text(t *rapid.T, field string, least, most int, barred ...byte) []byte {
	text := Octets(t, field, least, most)
	printable := Int(t, field+" form", 0, 3) < 3
	for i := range text {
		if printable {
			text[i] = ' ' + text[i]%('~'-' '+1)
		}
		for slices.Contains(barred, text[i]) {
			text[i]++
		}
	}
	return text
}

// Digits draws digits that are mostly decimal.
func Digits(t *rapid.T, field string, least, most int) codec.Digits {
	names := OneOf(t, field+" form", "0123456789", "0123456789", "0123456789abcdef")
	text := Octets(t, field, least, most)
	for i, octet := range text {
		text[i] = names[int(octet)%len(names)]
	}
	digits, _ := codec.ParseDigits(text) // the limits of a field are within those of Digits
	return digits
}
