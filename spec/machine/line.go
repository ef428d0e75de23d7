package machine

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const module = "github.com/sigtab/sigtab/"

// The types that tables share with the runtime.
var (
	faultType     = runtimeEnum("e1io/hdlc", "Fault", "NoFault Abort NotOctets Short Long BadFCS")
	conditionType = runtimeEnum("runtime/wire", "Condition", "Normal NoSignal NoFrame AIS RAI")
	causeType     = runtimeEnum("runtime/codec", "Cause", "None TooShort TooLong BadConstant BadAddress UnknownKind OutOfOrder "+
		"OptionalRepeated MandatoryMissing UnknownElement MandatoryContent OptionalContent MandatoryRepeated TooMany BadLength")
	problemType = &types.Type{Kind: types.Record, Name: "Problem", Package: module + "runtime/codec",
		Fields: []types.Field{{Name: "cause", Type: causeType}, {Name: "discard", Type: types.BoolType}, number("kind"), number("element")}}
)

func runtimeEnum(pkg, name, values string) *types.Type {
	enum := &types.Type{Kind: types.Enum, Name: name, Package: module + pkg}
	for code, value := range strings.Fields(values) {
		enum.Values = append(enum.Values, types.Value{Name: value, GoName: value, Code: code})
	}
	return enum
}

func number(name string) types.Field { return types.Field{Name: name, Type: types.IntType} }

func flag(name string) types.Field { return types.Field{Name: name, Type: types.BoolType} }

var frameData = types.Field{Name: "data", Type: types.BytesType}

// LineEvents lists what the line tells a stack.
var LineEvents = []Signature{
	{Name: "Frame", Parameters: []types.Field{number("channel"), frameData, number("count")}},
	{Name: "Fault", Parameters: []types.Field{number("channel"), {Name: "fault", Type: faultType}}},
	{Name: "Octets", Parameters: []types.Field{number("channel"), number("count")}},
	{Name: "Ready", Parameters: []types.Field{number("channel")}},
	{Name: "Flags", Parameters: []types.Field{number("channel"), flag("present")}},
	{Name: "Condition", Parameters: []types.Field{number("link"), {Name: "condition", Type: conditionType}}},
	{Name: "Sa7", Parameters: []types.Field{number("link"), flag("set")}},
}

var lineActions = map[string][]types.Field{
	"Open":        {number("channel")},
	"Close":       {number("channel")},
	"Send":        {number("channel"), frameData},
	"Fill":        {number("channel"), frameData},
	"Request":     {number("channel")},
	"CountOctets": {number("channel"), flag("on")},
	"SetSa7":      {number("link"), flag("set")},
	"SetRAI":      {number("link"), flag("on")},
}

func (c *checker) declareLine(node *source.Node) {
	keys := []string{"kind", "links", "crc4", "rate", "shortest", "longest"}
	for _, event := range LineEvents {
		keys = append(keys, event.Name)
	}
	node.Allow(keys...)
	kind := node.Require("kind")
	if kinds := []string{"hdlc", "e1"}; kind != nil && !slices.Contains(kinds, kind.Text()) {
		kind.Unknown("kind of line", kinds)
	}
	line := &c.stack.Line
	line.E1 = kind.Text() == "e1"
	c.later(func() {
		value := func(key string, of *types.Type, fallback int64) *Expr {
			if node.Get(key) == nil {
				return literal(of, fallback)
			}
			return c.scope(nil, nil).expression(node.Get(key), of)
		}
		line.Links, line.CRC4 = value("links", types.IntType, 1), value("crc4", types.BoolType, 1)
		line.Rate = value("rate", types.IntType, 64000)
		line.Shortest, line.Longest = value("shortest", types.IntType, 3), value("longest", types.IntType, 1024)
		for _, event := range LineEvents {
			event.Body = c.scope(nil, event.Parameters).actions(node.Get(event.Name))
			line.Events = append(line.Events, &event)
		}
	})
}
