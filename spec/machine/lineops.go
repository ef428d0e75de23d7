package machine

import (
	"strings"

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

// LineKinds is a set of the kinds of line.
type LineKinds uint8

// The kinds of line.
const (
	HDLCLine LineKinds = 1 << iota
	E1Line
	MessageLine

	framedLines = HDLCLine | E1Line
	allLines    = framedLines | MessageLine
)

// LineOperation is an event or an action of the line. The checker, the generator and the schema all
// follow from LineInputs and LineActions, and a test holds runtime/wire and the manual to them.
type LineOperation struct {
	Signature
	// Method is its name in Go, on the stack for an event and on the line for an action.
	Method string
	// Kinds holds the kinds of line that have it.
	Kinds LineKinds
}

func operation(name, method string, kinds LineKinds, doc string, parameters ...types.Field) LineOperation {
	return LineOperation{Signature{Name: name, Doc: doc, Parameters: parameters}, method, kinds}
}

var (
	lineChannel = number("channel")
	lineLink    = number("link")
)

// LineInputs lists what a line tells a stack. Those of message lines alone make up
// wire.MessageStack, and the others wire.Stack.
var LineInputs = []LineOperation{
	operation("Frame", "ReceiveFrame", framedLines, "takes count identical good frames, without their check octets.", lineChannel, frameData, number("count")),
	operation("Fault", "ReceiveFault", allLines, "takes one bad frame.", lineChannel, types.Field{Name: "fault", Type: faultType}),
	operation("Octets", "ReceiveOctets", framedLines, "takes the number of line octets that passed while the stack had them counted.", lineChannel, number("count")),
	operation("Ready", "TransmitReady", allLines, "tells the stack that the transmitter is free, as it requested.", lineChannel),
	operation("Flags", "FlagsChanged", framedLines, "tells the stack that flags stopped or came back.", lineChannel, flag("present")),
	operation("Condition", "ConditionChanged", E1Line, "tells the stack the new condition of an E1 link.", lineLink, types.Field{Name: "condition", Type: conditionType}),
	operation("Sa7", "Sa7Changed", E1Line, "tells the stack the new value of a received Sa7 bit.", lineLink, flag("set")),
	operation("Message", "ReceiveMessage", MessageLine, "takes one message.", lineChannel, number("stream"), frameData),
	operation("Up", "LineUp", MessageLine, "tells the stack that the line is connected.", lineChannel),
	operation("Down", "LineDown", MessageLine, "tells the stack that the connection has ended.", lineChannel),
}

// LineActions lists what a stack tells its line. Only on E1 do the tables give the first parameter.
var LineActions = []LineOperation{
	operation("Open", "Open", E1Line, "", lineChannel),
	operation("Close", "Close", E1Line, "", lineChannel),
	operation("Send", "Send", framedLines, "", lineChannel, frameData),
	operation("Send", "SendMessage", MessageLine, "", lineChannel, number("stream"), frameData),
	operation("Fill", "Fill", framedLines, "", lineChannel, frameData),
	operation("Request", "Request", allLines, "", lineChannel),
	operation("CountOctets", "CountOctets", framedLines, "", lineChannel, flag("on")),
	operation("SetSa7", "SetSa7", E1Line, "", lineLink, flag("set")),
	operation("SetRAI", "SetRAI", E1Line, "", lineLink, flag("on")),
}

// LineEvents holds the signature of each of LineInputs.
var LineEvents = func() (events []Signature) {
	for _, input := range LineInputs {
		events = append(events, input.Signature)
	}
	return events
}()
