// Package tshark compares a generated codec with Wireshark's dissector for the same protocol.
package tshark

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

// Comparison says how the two sides name the same things.
type Comparison struct {
	Family codec.Family
	// Wrap holds the arguments with which text2pcap makes a packet of a message, and Options those for tshark.
	Wrap, Options []string
	Fields        []Field
	// Codes gives the number behind each name of a kind or of an enum's value, from the standard.
	Codes map[string]int
	// Fixed gives the value of each drawn field that matches. It keeps Wireshark from dissecting what the spec leaves as octets.
	Fixed map[string]string
}

// Field pairs a field of Wireshark with a pattern for the ends of our names. The message's own kind is named "kind".
// Both sides must have the same values in the same order.
type Field struct {
	Theirs, Ours string
	// Convert, if set, writes our value as Wireshark does. An empty result is left out.
	Convert func(string) string
}

// Draw returns the text forms of drawn messages.
func Draw[M interface{ Term() notation.Term }](count int, generator *rapid.Generator[M]) (terms []notation.Term) {
	for seed := range count {
		terms = append(terms, generator.Example(seed).Term())
	}
	return terms
}

// Sent encodes messages, and checks that Wireshark finds the values that were given.
func (c Comparison) Sent(t *testing.T, terms []notation.Term) {
	for name, value := range c.Fixed {
		pattern := ending(name)
		for _, term := range terms {
			for i, field := range term.Fields {
				if pattern.MatchString(field.Name) {
					term.Fields[i].Value = value
				}
			}
		}
	}
	var messages [][]byte
	for _, term := range terms {
		octets, err := c.Family.Encode(term)
		require.NoError(t, err, term)
		messages = append(messages, octets)
	}
	c.compare(t, messages, terms)
}

// Received decodes octets that the codec did not make, and checks that it finds what Wireshark does.
func (c Comparison) Received(t *testing.T, messages [][]byte) {
	var terms []notation.Term
	for _, octets := range messages {
		term, problem := c.Family.Decode(octets)
		require.Zero(t, problem, "%x", octets)
		terms = append(terms, term)
	}
	c.compare(t, messages, terms)
}

// Hex reads messages.
func Hex(t *testing.T, texts ...string) (messages [][]byte) {
	for _, text := range texts {
		octets, err := notation.ParseBytes(text)
		require.NoError(t, err)
		messages = append(messages, octets)
	}
	return messages
}

func ending(pattern string) *regexp.Regexp { return regexp.MustCompile(`(^|\.)(` + pattern + `)$`) }

func (c Comparison) compare(t *testing.T, messages [][]byte, terms []notation.Term) {
	rows := c.dissect(t, messages)
	require.Len(t, rows, len(messages))
	for column, field := range c.Fields {
		pattern := ending(field.Ours)
		for i, term := range terms {
			var theirs []string
			for value := range strings.SplitSeq(rows[i][column], separator) {
				if value != "" && value != "<MISSING>" {
					theirs = append(theirs, plain(value))
				}
			}
			if ours := c.values(term, pattern, field.Convert); !slices.Equal(theirs, ours) {
				t.Errorf("%s is %q, but %s is %q in %x", field.Theirs, theirs, field.Ours, ours, messages[i])
				break
			}
		}
	}
	for i, row := range rows {
		require.Empty(t, row[len(c.Fields)], "%x: %s", messages[i], terms[i])
	}
}

func (c Comparison) values(term notation.Term, pattern *regexp.Regexp, convert func(string) string) (values []string) {
	for _, field := range append([]notation.Field{{Name: "kind", Value: term.Name}}, term.Fields...) {
		if !pattern.MatchString(field.Name) {
			continue
		}
		value := field.Value
		if convert != nil {
			value = convert(value)
		} else if code, named := c.Codes[value]; named {
			value = strconv.Itoa(code)
		} else if value == "Other" || value == "Unknown" {
			continue // its code follows as a field
		}
		if value != "" {
			values = append(values, plain(value))
		}
	}
	return values
}

// plain evens out the ways in which versions of tshark write numbers and truth values.
func plain(value string) string {
	if digits, isHex := strings.CutPrefix(value, "0x"); isHex {
		if number, err := strconv.ParseUint(digits, 16, 64); err == nil {
			return strconv.FormatUint(number, 10)
		}
	}
	if strings.EqualFold(value, "true") || strings.EqualFold(value, "false") {
		return strconv.Itoa(codec.Bit(strings.EqualFold(value, "true")))
	}
	return value
}

const separator = "\x1f"

// dissect returns the fields of each message, and last whether Wireshark calls it malformed.
func (c Comparison) dissect(t *testing.T, messages [][]byte) (rows [][]string) {
	var dump strings.Builder
	for _, octets := range messages {
		fmt.Fprintf(&dump, "000000 % x\n", octets)
	}
	capture := filepath.Join(t.TempDir(), "messages.pcapng")
	run(t, dump.String(), "text2pcap", slices.Concat(c.Wrap, []string{"-", capture})...)
	arguments := append([]string{"-n", "-r", capture, "-T", "fields", "-E", "aggregator=" + separator}, c.Options...)
	for _, field := range c.Fields {
		arguments = append(arguments, "-e", field.Theirs)
	}
	for line := range strings.Lines(run(t, "", "tshark", append(arguments, "-e", "_ws.malformed")...)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return rows
}

func run(t *testing.T, input, program string, arguments ...string) string {
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "true" {
		t.Skip(program, "is not installed")
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Stdin = strings.NewReader(input)
	command.Stderr = &complaints
	output, err := command.Output()
	require.NoError(t, err, complaints.String())
	return string(output)
}
