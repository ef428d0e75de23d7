// Package draw supports the generated rapid generators of messages. It is for generated code.
package draw

import "pgregory.net/rapid"

// Message returns a generator of what build makes, even if there is only one such message.
func Message[M any](build func(*rapid.T) M) *rapid.Generator[M] {
	return rapid.Custom(func(t *rapid.T) M {
		return build(rapid.Just(t).Draw(t, "message")) // rapid refuses a generator that draws nothing
	})
}

// Int draws a number from least to most.
func Int(t *rapid.T, field string, least, most int) int {
	return rapid.IntRange(least, most).Draw(t, field)
}

// Bool draws true or false.
func Bool(t *rapid.T, field string) bool { return rapid.Bool().Draw(t, field) }

// OneOf draws one of the values.
func OneOf[T any](t *rapid.T, field string, values ...T) T {
	return rapid.SampledFrom(values).Draw(t, field)
}

// Octets draws an octet string, which is nil if it is empty. It reaches both limits of the length.
func Octets(t *rapid.T, field string, least, most int) []byte {
	length := Int(t, field+" length", least, most)
	if length == 0 {
		return nil
	}
	return rapid.SliceOfN(rapid.Byte(), length, length).Draw(t, field)
}

// Damaged draws a copy of the octets with one to three faults: a bit or an octet changed, the end
// cut off, or a part left out, repeated or put in.
func Damaged(t *rapid.T, octets []byte) []byte {
	data := append([]byte(nil), octets...)
	for range Int(t, "faults", 1, 3) {
		from := Int(t, "from", 0, len(data))
		to := Int(t, "to", from, len(data))
		head, part, tail := data[:from:from], data[from:to], data[to:]
		switch fault := Int(t, "fault", 0, 5); {
		case fault == 0 && from < len(data):
			data[from] ^= 1 << Int(t, "bit", 0, 7)
		case fault == 1 && from < len(data):
			data[from] = rapid.Byte().Draw(t, "octet")
		case fault == 2:
			data = head
		case fault == 3:
			data = append(head, tail...)
		case fault == 4:
			data = append(data[:to:to], data[from:]...)
		default:
			data = append(append(append(head, part...), Octets(t, "extra", 1, 4)...), tail...)
		}
	}
	return data
}
