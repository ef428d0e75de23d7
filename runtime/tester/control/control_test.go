package control_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/tester/control"
)

// converse plays a program that checks each request against the manual's text, and gives the reply after it.
func converse(t *testing.T, lines ...string) *control.Program {
	requests, input := io.Pipe()
	output, replies := io.Pipe()
	go func() {
		for scanner := bufio.NewScanner(requests); len(lines) > 0 && scanner.Scan(); lines = lines[2:] {
			assert.Equal(t, lines[0], scanner.Text())
			fmt.Fprintln(replies, lines[1])
		}
		_ = replies.Close()
		_ = requests.Close()
	}()
	return control.NewProgram(input, output, time.Minute)
}

func TestAProgramIsAskedInTheDocumentedForm(t *testing.T) {
	program := converse(t,
		`{"id":1,"request":"hello","stack":"mtp2"}`, `{"id":1,"indications":["BSNT"]}`,
		`{"id":2,"request":"reset","test":"8.2","settings":["pcr=true"]}`, `{"id":2,"unsupported":true}`,
		`{"id":3,"request":"order","name":"Transmit","fields":{"payload":"830102"}}`, `{"id":3,"error":"out of service"}`,
		`{"id":4,"request":"order","name":"RetrieveBSNT"}`, "\r\n"+`{"indication":"BSNT","fields":{"bsnt":127,"sure":true}}`+"\r\n"+`{"id":4,"extra":1}`)
	var heard []string
	program.Listen(func(term notation.Term) { heard = append(heard, term.String()) })
	ctx := t.Context()
	require.NoError(t, program.Greet(ctx, "mtp2"))
	assert.True(t, program.Reports("BSNT"))
	assert.False(t, program.Reports("InService"))
	assert.ErrorIs(t, program.Reset(ctx, "8.2", []notation.Field{{Name: "pcr", Value: "true"}}), errors.ErrUnsupported)
	assert.Equal(t, &tester.Refusal{Reason: "out of service"},
		program.Order(ctx, notation.Term{Name: "Transmit", Fields: []notation.Field{{Name: "payload", Value: "830102"}}}))
	require.NoError(t, program.Order(ctx, notation.Term{Name: "RetrieveBSNT"}))
	assert.Equal(t, []string{"BSNT bsnt=127 sure=true"}, heard)
	assert.ErrorContains(t, program.Order(ctx, notation.Term{Name: "Stop"}), "has ended")
}

func TestABadLineOfAProgramIsNamed(t *testing.T) {
	for reply, cause := range map[string]string{
		`{"indication":"X","fields":{"a":[1]}}`: "line 1, .*must be a string",
		`{}`:                                    "neither an indication nor",
		strings.Repeat("x", 2<<20):              "line 1 is longer than",
	} {
		assert.Regexp(t, cause, converse(t, `{"id":1,"request":"hello","stack":"lap"}`, reply).Greet(t.Context(), "lap"))
	}
}

func TestServeObeysAndResets(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { _ = listener.Close() }()
	requests, input := io.Pipe()
	output, replies := io.Pipe()
	ctx := t.Context()
	ended := make(chan error, 1)
	go func() {
		ended <- control.Serve(ctx, control.Equipment{Stack: lap.Describe(), Lines: []string{"tcp:" + listener.Addr().String()}}, requests, replies)
	}()
	program := control.NewProgram(input, output, time.Minute)
	assert.ErrorContains(t, program.Greet(ctx, "mtp2"), "this is the stack lap")
	require.NoError(t, program.Greet(ctx, "lap"))
	assert.True(t, program.Reports("Established"))

	sendUnit := notation.Term{Name: "SendUnit"}
	assert.NoError(t, program.Order(ctx, sendUnit))
	assert.ErrorContains(t, program.Reset(ctx, "1", []notation.Field{{Name: "window", Value: "0"}}), "window")
	require.NoError(t, program.Reset(ctx, "1", []notation.Field{{Name: "lapd", Value: "false"}}))
	assert.ErrorContains(t, program.Order(ctx, sendUnit), "no UI frames")
	require.NoError(t, program.Reset(ctx, "2", nil))
	assert.NoError(t, program.Order(ctx, sendUnit), "a reset forgets the one before")
	assert.ErrorIs(t, program.Order(ctx, notation.Term{Name: "Dance"}), errors.ErrUnsupported)

	fmt.Fprintln(input, "stop")
	assert.ErrorContains(t, <-ended, `"stop"`)
	_ = replies.Close()
}

// screen tells when a question has been asked.
type screen struct{ asked chan struct{} }

func (s screen) Write(text []byte) (int, error) {
	if strings.Contains(string(text), "Enter when done") {
		s.asked <- struct{}{}
	}
	return len(text), nil
}

func TestAWithdrawnQuestionMakesWayForTheNext(t *testing.T) {
	keyboard, keys := io.Pipe()
	defer func() { _ = keys.Close() }()
	s := screen{make(chan struct{})}
	operator := control.NewOperator(keyboard, s, nil)
	ctx, withdraw := context.WithCancel(t.Context())
	go func() {
		<-s.asked
		withdraw()
		<-s.asked
		fmt.Fprintln(keys, " R")
	}()
	assert.ErrorIs(t, operator.Order(ctx, notation.Term{Name: "Start"}), context.Canceled)
	assert.IsType(t, &tester.Refusal{}, operator.Order(t.Context(), notation.Term{Name: "Stop"}))
}
