package codec

import (
	"strconv"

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
