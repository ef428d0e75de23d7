package service

import (
	"bufio"
	"errors"
	"io"
	"iter"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// LongestLine is many times the longest MSU or order, however it is spelt.
const LongestLine = 16 << 10

// An InputLine is one line of standard input, without its end.
type InputLine struct {
	Number int
	// Text is cut at [LongestLine], and is valid until the next line.
	Text []byte
	// Err is set on a last line that an error has cut short.
	Err error
}

// Lines yields the lines of UTF-8 or UTF-16 text, each as soon as it ends in LF, CR or both.
func Lines(from io.Reader) iter.Seq[InputLine] {
	return func(yield func(InputLine) bool) {
		text := bufio.NewReader(transform.NewReader(from, unicode.BOMOverride(transform.Nop)))
		line := InputLine{Number: 1}
		for before := byte(0); ; {
			octet, err := text.ReadByte()
			switch {
			case errors.Is(err, io.EOF):
				yield(line)
				return
			case err != nil:
				line.Err = err
				yield(line)
				return
			case octet == '\n' && before == '\r':
			case octet == '\n' || octet == '\r':
				if !yield(line) {
					return
				}
				line = InputLine{Number: line.Number + 1, Text: line.Text[:0]}
			case len(line.Text) < LongestLine:
				line.Text = append(line.Text, octet)
			}
			before = octet
		}
	}
}
