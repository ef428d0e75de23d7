package m2pa_test

import (
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	suite "github.com/sigtab/sigtab/generated/suites/m2pa"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/tester/control"
)

func TestTheSuiteHasEveryTestOfTheDraftAnd64Apply(t *testing.T) {
	listed, err := os.ReadFile("../testdata/sheets/m2pa.ids")
	require.NoError(t, err)
	var written []string
	verdicts := map[tester.Verdict]int{}
	for _, test := range suite.Suite().Script.Tests {
		written = append(written, test.ID)
		verdicts[suite.Suite().Run(t.Context(), test.ID, tester.Options{Configuration: "proving"}).Verdict]++
	}
	assert.Equal(t, strings.Fields(string(listed)), written)
	assert.Equal(t, map[tester.Verdict]int{tester.Pass: 64, tester.NotApplicable: 32}, verdicts)
}

// freePort returns a loopback address on which nobody listens.
func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

// onTCP joins the tester to the stack in real time, with a control program.
func onTCP(t *testing.T) *tester.Equipment {
	address := freePort(t)
	requests, input := io.Pipe()
	output, replies := io.Pipe()
	t.Cleanup(func() {
		_ = input.Close()
		_ = replies.Close()
	})
	go func() {
		_ = control.Serve(t.Context(), control.Equipment{Stack: suite.Suite().Stack, Lines: []string{"tcp-listen:" + address}}, requests, replies)
	}()
	program := control.NewProgram(input, output, time.Minute)
	equipment, err := suite.Suite().Equipment(tester.Setup{
		Lines: []string{"tcp:" + address}, Configuration: script.Configuration{Name: "declared"}, Control: program, Slack: 300 * time.Millisecond,
	})
	require.NoError(t, err)
	require.NoError(t, equipment.Connect(t.Context(), time.Minute))
	t.Cleanup(equipment.Close)
	require.NoError(t, program.Greet(t.Context(), suite.Suite().Stack.Name))
	return equipment
}

func TestTheSuiteRunsAgainstEquipment(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs in real time")
	}
	for _, id := range []string{"3.1.21", "3.3.5", "3.4.3", "3.8.5"} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			result := onTCP(t).Run(t.Context(), id, tester.Options{})
			require.Equal(t, tester.Pass, result.Verdict, result.Reason)
			assert.Contains(t, result.Runs[0].Unchecked, "the streams of messages, as the line has none")
		})
	}
}
