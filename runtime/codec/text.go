package codec

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sigtab/sigtab/runtime/notation"
)

// Text builds the text form of a message.
type Text struct{ notation.Term }

// Add appends a field.
func (t *Text) Add(name, value string) {
	if t.Fields == nil {
		t.Fields = make([]notation.Field, 0, 8)
	}
	t.Fields = append(t.Fields, notation.Field{Name: name, Value: value})
}

// Int appends a number.
func (t *Text) Int(name string, value int) { t.Add(name, strconv.Itoa(value)) }

// Bool appends true or false.
func (t *Text) Bool(name string, value bool) { t.Add(name, strconv.FormatBool(value)) }

// Bytes appends an octet string, even an empty one.
func (t *Text) Bytes(name string, value []byte) { t.Add(name, notation.FormatBytes(value)) }

// Uint64 appends a number of 64 bits.
func (t *Text) Uint64(name string, value uint64) { t.Add(name, strconv.FormatUint(value, 10)) }

// Chars appends octets that hold text.
func (t *Text) Chars(name string, value []byte) { t.Add(name, formatText(value)) }

// Nest appends the text form of a group, a family or a list. Its name, if it has one, becomes the
// value of the field, and its fields follow.
func (t *Text) Nest(name string, inner notation.Term) {
	if inner.Name != "" {
		t.Add(name, inner.Name)
	}
	for _, field := range inner.Fields {
		t.Add(name+"."+field.Name, field.Value)
	}
}

// formatText writes as \xNN each octet that is no printable UTF-8, or that the notation would misread.
func formatText(octets []byte) string {
	var text strings.Builder
	for len(octets) > 0 {
		r, size := utf8.DecodeRune(octets)
		if r == utf8.RuneError || r == '"' || r == '\\' || !unicode.IsPrint(r) {
			size = 1
			fmt.Fprintf(&text, `\x%02x`, octets[0])
		} else {
			text.WriteRune(r)
		}
		octets = octets[size:]
	}
	return text.String()
}

func parseText(text string) ([]byte, error) {
	var octets []byte
	for {
		plain, rest, escaped := strings.Cut(text, `\`)
		octets = append(octets, plain...)
		if !escaped {
			return octets, nil
		}
		var err error
		if len(rest) >= 3 && rest[0] == 'x' {
			octets, err = hex.AppendDecode(octets, []byte(rest[1:3]))
		}
		if len(rest) < 3 || rest[0] != 'x' || err != nil {
			return nil, fmt.Errorf(`%.20q: a backslash starts an octet in hex, such as \x5c`, text)
		}
		text = rest[3:]
	}
}
