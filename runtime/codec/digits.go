package codec

import (
	"fmt"
	"strings"
)

// MaxDigits is the most that Digits can hold.
const MaxDigits = 64

const digitNames = "0123456789abcdef"

// Digits is a string of binary-coded digits, such as a telephone number. The codes 10 to 15 are
// written a to f. It is a plain value: == compares it, and it shares nothing with a decoded message.
type Digits struct {
	count uint8
	// packed has the first digit of each pair in the low half.
	packed [MaxDigits / 2]byte
}

// ParseDigits reads the characters 0 to 9, and a to f in either case.
func ParseDigits[T ~string | ~[]byte](text T) (Digits, error) {
	var d Digits
	if len(text) > MaxDigits {
		return d, fmt.Errorf("%d digits are more than %d", len(text), MaxDigits)
	}
	for i := range len(text) {
		character := text[i]
		if character >= 'A' && character <= 'F' {
			character += 'a' - 'A'
		}
		digit := strings.IndexByte(digitNames, character)
		if digit < 0 {
			return Digits{}, fmt.Errorf("%q is not a digit from 0 to 9 or a to f", text[i])
		}
		d.add(byte(digit))
	}
	return d, nil
}

func (d *Digits) add(digit byte) {
	d.packed[d.count/2] |= digit << (d.count % 2 * 4)
	d.count++
}

// Len returns the number of digits.
func (d Digits) Len() int { return int(d.count) }

// At returns the code of a digit, or 0 if there is none at that index.
func (d Digits) At(index int) int {
	if index < 0 || index >= d.Len() {
		return 0
	}
	return int(d.packed[index/2] >> (index % 2 * 4) & 0x0f)
}

// Join returns the digits of d and then those of more.
func (d Digits) Join(more Digits) (Digits, error) {
	if count := d.Len() + more.Len(); count > MaxDigits {
		return Digits{}, fmt.Errorf("%d digits are more than %d", count, MaxDigits)
	}
	for i := range more.Len() {
		d.add(byte(more.At(i)))
	}
	return d, nil
}

// AppendText appends a character for each digit. It never fails.
func (d Digits) AppendText(to []byte) ([]byte, error) {
	for i := range d.Len() {
		to = append(to, digitNames[d.At(i)])
	}
	return to, nil
}

func (d Digits) String() string {
	text, _ := d.AppendText(make([]byte, 0, MaxDigits))
	return string(text)
}

// BCD is how a field packs digits, two to an octet.
type BCD struct {
	Min, Max int
	// Fill follows an odd number of digits.
	Fill byte
	// Counted says that the receiver knows the number of digits, and need not look for Fill.
	Counted   bool
	HighFirst bool
}

func (b BCD) swap(octet byte) byte {
	if b.HighFirst {
		return octet<<4 | octet>>4
	}
	return octet
}

// Unpack reads all of data. Count is the number of digits if the field is Counted.
func (b BCD) Unpack(data []byte, count int) (Digits, Problem) {
	if !b.Counted {
		count = 2 * len(data)
		if count > 0 && b.swap(data[len(data)-1])>>4 == b.Fill {
			count--
		}
	}
	var d Digits
	switch {
	case (count+1)/2 != len(data):
		return d, Discard(BadLength)
	case count < b.Min:
		return d, Discard(TooShort)
	case count > b.Max:
		return d, Discard(TooLong)
	}
	for i := range count {
		d.add(b.swap(data[i/2]) >> (i % 2 * 4) & 0x0f)
	}
	return d, Problem{}
}

// Pack appends the digits.
func (b BCD) Pack(out []byte, d Digits) ([]byte, error) {
	count := d.Len()
	switch {
	case count < b.Min || count > b.Max:
		return nil, fmt.Errorf("%d digits are outside %d to %d", count, b.Min, b.Max)
	case !b.Counted && count > 0 && count%2 == 0 && d.At(count-1) == int(b.Fill):
		return nil, misfit("the last digit, %x, would be taken for the filler", b.Fill)
	}
	for i, octet := range d.packed[:(count+1)/2] {
		if 2*i+1 == count {
			octet |= b.Fill << 4
		}
		out = append(out, b.swap(octet))
	}
	return out, nil
}
