package spec_test

import (
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
)

func stackWithLine(line string) fstest.MapFS {
	return fstest.MapFS{"stack.yaml": {Data: []byte("stack: demo\nline: {" + line + "}\n")}}
}

func TestLineKeysOfTheOtherFramedKindAreWarnings(t *testing.T) {
	model, err := spec.Load(stackWithLine("kind: hdlc, links: 2, Sa7: [line.SetRAI(set)]"))
	require.NoError(t, err)
	var warnings []string
	for _, warning := range model.Warnings {
		warnings = append(warnings, warning.Position.String()+": "+warning.Message)
	}
	assert.Equal(t, []string{
		"stack.yaml:2:20: links is for a line of the kind e1, and this one is hdlc",
		"stack.yaml:2:30: Sa7 is for a line of the kind e1, and this one is hdlc",
		"stack.yaml:2:41: SetRAI is for a line of the kind e1, and this one is hdlc",
	}, warnings)
}

func TestBadLines(t *testing.T) {
	for line, problem := range map[string]string{
		"kind: message":                                        `unknown kind of line "message"; did you mean "messages"?`,
		"kind: hdlc, streams: 2":                               "a line of the kind hdlc has no streams",
		"kind: e1, Up: []":                                     "a line of the kind e1 has no Up",
		"kind: messages, rate: 64000":                          "a line of the kind messages has no rate",
		"kind: messages, Frame: []":                            "a line of the kind messages has no Frame",
		"kind: messages, Up: [line.Fill(hex(01))]":             "a line of the kind messages has no Fill",
		"kind: messages, Up: [line.Send(hex(01))]":             "Send takes (stream int, data bytes), not 1 arguments",
		"kind: messages, Up: [{if: line.Empty, do: []}]":       `unknown state of the line "Empty"`,
		"kind: e1, Ready: [{if: line.Full, do: []}]":           "Full takes (channel int), not 0 arguments",
		"kind: messages, streams: 0":                           "streams must be from 1 to 65535",
		"kind: messages, longest: 70000":                       "longest must be from 1 to 65535",
		"kind: messages, shortest: 9, longest: 8":              "shortest is more than longest, which is 8",
		"kind: messages, length: {offset: 4}":                  `the key "size" is missing`,
		"kind: messages, length: {size: 8}":                    "size must be from 1 to 4 octets",
		"kind: messages, length: {size: 2, order: littleeast}": `unknown order of octets "littleeast"`,
	} {
		_, err := spec.Load(stackWithLine(line))
		assert.ErrorContains(t, err, problem, line)
	}
}

func TestOnlyAMessageLineTakesTheNamesOfItsMethods(t *testing.T) {
	withOrder := func(kind string) error {
		files := stackWithLine("kind: " + kind)
		files["stack.yaml"].Data = append(files["stack.yaml"].Data, "orders: {LineUp: {do: []}}"...)
		_, err := spec.Load(files)
		return err
	}
	assert.NoError(t, withOrder("hdlc"))
	assert.ErrorContains(t, withOrder("messages"), "has the method LineUp, which is taken by stack.yaml:3:10")
}

func TestRuntimeAndManualHaveEachOperationOfTheLine(t *testing.T) {
	manual, err := os.ReadFile("../docs/spec-lines.md")
	require.NoError(t, err)
	check := func(of reflect.Type, operations []machine.LineOperation, prefix string, others ...string) {
		for _, operation := range operations {
			method, found := of.MethodByName(operation.Method)
			require.True(t, found, operation.Method)
			assert.Equal(t, len(operation.Parameters), method.Type.NumIn(), operation.Method)
			assert.True(t, strings.Contains(string(manual), "`"+prefix+operation.Name), operation.Name)
		}
		assert.Equal(t, len(operations)+len(others), of.NumMethod(), of.Name())
	}
	check(reflect.TypeFor[wire.MessageStack](), machine.LineInputs, "", "Layout", "Advance", "Deadline")
	check(reflect.TypeFor[wire.MessageLine](), machine.LineActions, "line.", "Full", "OnRefusal")
}
