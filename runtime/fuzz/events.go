package fuzz

import (
	"math"
	"strconv"
	"strings"
	"time"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/codec/draw"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Orders generates an order with any values of its parameters' types, those that must be refused included.
func Orders(order stack.Signature) *rapid.Generator[notation.Term] {
	return draw.Message(func(t *rapid.T) notation.Term {
		term := notation.Term{Name: order.Name}
		for _, parameter := range order.Parameters {
			term.Fields = append(term.Fields, notation.Field{Name: parameter.Name, Value: drawValue(t, parameter)})
		}
		return term
	})
}

func drawValue(t *rapid.T, parameter stack.Parameter) string {
	const longestOctets = 600
	switch name := parameter.Name; parameter.Type {
	case "bool":
		return strconv.FormatBool(draw.Bool(t, name))
	case "int":
		most := draw.OneOf(t, "scale", 3, 31, 255, 1<<16, math.MaxInt)
		return strconv.Itoa(draw.Int(t, name, draw.OneOf(t, "least", 0, 0, 0, -most-1), most))
	case "duration":
		return (time.Duration(draw.Int(t, name, 0, 100_000)) * time.Millisecond).String()
	case "text":
		return draw.OneOf(t, name, "a", "b", "", "two words", "0123456789", "größe", strings.Repeat("x", longestOctets))
	case "bytes":
		return notation.FormatBytes(draw.Octets(t, name, 0, draw.OneOf(t, "scale", 8, longestOctets)))
	case "uint64":
		return strconv.FormatUint(draw.Uint64(t, name), 10)
	case "digits":
		return draw.Digits(t, name, 0, draw.OneOf(t, "scale", 8, codec.MaxDigits)).String()
	}
	return draw.OneOf(t, parameter.Name, parameter.Values...)
}

// LineEvents generates what a "line" step can do to such a line. Channels are the E1 time slots whose flags may stop.
func LineEvents(layout wire.Layout, channels []int) *rapid.Generator[notation.Term] {
	names := []string{"Restore", "Cut"}
	if layout.Links > 0 {
		names = append(names, "Restore", "Sa7", "AIS", "RAI")
		if len(channels) > 0 {
			names = append(names, "Flags", "Flags")
		}
	}
	return draw.Message(func(t *rapid.T) notation.Term {
		term := notation.Term{Name: draw.OneOf(t, "event", names...)}
		add := func(name, value string) { term.Fields = append(term.Fields, notation.Field{Name: name, Value: value}) }
		if term.Name == "Flags" {
			add("channel", strconv.Itoa(draw.OneOf(t, "channel", channels...)))
			add("present", strconv.FormatBool(draw.Bool(t, "present")))
		} else if links := max(layout.Links, layout.Lines); links > 0 {
			add("link", strconv.Itoa(draw.Int(t, "link", 0, links-1)))
		}
		if term.Name == "Sa7" {
			add("set", strconv.FormatBool(draw.Bool(t, "set")))
		}
		return term
	})
}

// Terms puts the generators of a family's kinds into the notation of the scripts.
func Terms[M interface{ Term() notation.Term }](kinds ...*rapid.Generator[M]) []*rapid.Generator[notation.Term] {
	terms := make([]*rapid.Generator[notation.Term], len(kinds))
	for i, kind := range kinds {
		terms[i] = rapid.Map(kind, M.Term)
	}
	return terms
}
