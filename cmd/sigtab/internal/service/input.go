package service

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sigtab/sigtab/runtime/notation"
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

// WithoutComment returns what stands before any #.
func (l InputLine) WithoutComment() string {
	text, _, _ := bytes.Cut(l.Text, []byte("#"))
	return string(text)
}

// MSU reads a line of hex. It returns no octets for a blank line or a comment.
func (l InputLine) MSU(shortest, longest int) ([]byte, error) {
	const rule = "an MSU must have %d to %d octets"
	text := l.WithoutComment()
	switch {
	case l.Err != nil:
		return nil, l.Err
	case len(text) >= LongestLine:
		return nil, fmt.Errorf(rule+", and the line has over %d characters", shortest, longest, LongestLine)
	}
	msu, err := notation.ParseBytes(text)
	if len(msu) > 0 && (len(msu) < shortest || len(msu) > longest) {
		return nil, fmt.Errorf(rule+", not %d", shortest, longest, len(msu))
	}
	return msu, err
}
