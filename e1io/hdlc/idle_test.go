package hdlc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// A transmitter idles on one short frame after another, and is read in blocks of any size.
func TestIdlingChangesItsFrameAtAnyMoment(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config := drawConfig(t)
		encoder := hdlc.NewEncoder(config)
		bits := flagBits
		var line []byte
		for range 4 {
			data := rapid.SliceOfN(rapid.Byte(), 1, 8).Draw(t, "data")
			block := make([]byte, rapid.IntRange(1, 600).Draw(t, "block"))
			for range 2 + 600/len(block) {
				bits += strings.Repeat(frameBits(data), encoder.Repeat(data, len(block)))
				line = append(line, block[:encoder.Read(block)]...)
			}
		}
		require.Equal(t, toLine(config, bits[:len(line)*width(config)]), line)
	})
}
