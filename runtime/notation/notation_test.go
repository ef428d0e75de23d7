package notation_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/notation"
)

func TestParse(t *testing.T) {
	term, err := notation.Parse(" Send\tport=7 \"83 01\"  note=\"a=b\" empty=\r\n")
	require.NoError(t, err)
	assert.Equal(t, notation.Term{Name: "Send", Fields: []notation.Field{
		{Name: "port", Value: "7"}, {Value: "83 01"}, {Name: "note", Value: "a=b"}, {Name: "empty"},
	}}, term)
	for text, want := range map[string]string{" ": "a name is missing", `Send "83`: "a quote is not closed"} {
		_, err := notation.Parse(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestParseInt(t *testing.T) {
	for text, want := range map[string]int{"08": 8, "0x7F": 127, "0X10": 16, "-3": -3, strconv.Itoa(math.MinInt): math.MinInt} {
		got, err := notation.ParseInt(text)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for _, text := range []string{"", "0x", "0x-1", "0x+1", "1.0", "7E0", "1_000", "99999999999999999999"} {
		_, err := notation.ParseInt(text)
		assert.ErrorContains(t, err, "is not a whole number", text)
	}
}

func TestParseBytes(t *testing.T) {
	for _, text := range []string{"83010a", "83 01 0A", "83:01:0a", "0x83 0X010a"} {
		got, err := notation.ParseBytes(text)
		require.NoError(t, err)
		assert.Equal(t, []byte{0x83, 0x01, 0x0a}, got)
	}
	for _, text := range []string{"830", "8 3", "8g"} {
		_, err := notation.ParseBytes(text)
		assert.ErrorContains(t, err, "is not whole octets in hex", text)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`MSU fsn=0 payload="83 01" 5 ""`)
	f.Fuzz(func(t *testing.T, text string) {
		if term, err := notation.Parse(text); err == nil {
			again, err := notation.Parse(term.String())
			require.NoError(t, err)
			require.Equal(t, term, again)
		}
	})
}
