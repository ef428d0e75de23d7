package tester_test

import (
	"context"
	"errors"
	"io"
	"net"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/tester/control"
	"github.com/sigtab/sigtab/runtime/wire"
)

// served returns a line to the suite's stack in real time, and its control program.
func served(t *testing.T, suite tester.Suite) (string, *control.Program) {
	var ends [2]net.Listener
	for i := range ends {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		t.Cleanup(func() { _ = listener.Close() })
		ends[i] = listener
	}
	requests, input := io.Pipe()
	output, replies := io.Pipe()
	t.Cleanup(func() {
		_ = input.Close()
		_ = replies.Close()
	})
	go func() {
		_ = control.Serve(t.Context(), control.Equipment{Stack: suite.Stack, Lines: []string{"tcp:" + ends[0].Addr().String()}}, requests, replies)
	}()
	far, err := ends[0].Accept()
	require.NoError(t, err)
	t.Cleanup(func() { _ = far.Close() })
	go func() {
		if near, err := ends[1].Accept(); err == nil {
			defer func() { _ = near.Close() }()
			go func() { _, _ = io.Copy(far, near) }()
			_, _ = io.Copy(near, far)
		}
	}()
	program := control.NewProgram(input, output, time.Minute)
	require.NoError(t, program.Greet(t.Context(), suite.Stack.Name))
	return "tcp:" + ends[1].Addr().String(), program
}

// connect joins the suite verbs to its own stack, through a control that may stand in for the program.
func connect(t *testing.T, setup tester.Setup, through func(*control.Program) tester.Control) *tester.Equipment {
	t.Parallel()
	suite := suiteNamed(t, "verbs")
	line, program := served(t, suite)
	setup.Lines = []string{line}
	setup.Configuration.Name = "plain"
	setup.Control = through(program)
	setup.Slack = max(setup.Slack, 500*time.Millisecond)
	equipment, err := suite.Equipment(setup)
	require.NoError(t, err)
	require.NoError(t, equipment.Connect(t.Context(), 0))
	t.Cleanup(equipment.Close)
	return equipment
}

func directly(program *control.Program) tester.Control { return program }

func verdictOf(t *testing.T, equipment *tester.Equipment, id string) string {
	result := equipment.Run(t.Context(), id, tester.Options{})
	return string(result.Verdict) + " " + result.Reason
}

func TestRealEquipmentIsResetAndJudged(t *testing.T) {
	equipment := connect(t, tester.Setup{PICS: map[string]bool{"X1": true}}, directly)
	assert.Regexp(t, "^fail .*received UI", verdictOf(t, equipment, "expect-other"))
	assert.Equal(t, "pass ", verdictOf(t, equipment, "any-order"))
	assert.Equal(t, "pass ", verdictOf(t, equipment, "refused"))
	assert.Equal(t, "pass ", verdictOf(t, equipment, "tolerance"))
	assert.Equal(t, "fail it ran", verdictOf(t, equipment, "unsuited"))
}

func TestToleranceAndSlackWidenTheBounds(t *testing.T) {
	result := connect(t, tester.Setup{Tolerance: 50, Slack: 600 * time.Millisecond}, directly).Run(t.Context(), "time-early", tester.Options{})
	require.Equal(t, tester.Pass, result.Verdict, result.Reason)
	timer := result.Runs[0].Timers[0] // of 2s to 3s
	assert.Equal(t, []time.Duration{400 * time.Millisecond, 5100 * time.Millisecond}, []time.Duration{timer.Min, timer.Max})
}

// The test "time" holds T200 to one second.
var slowT200 = []notation.Field{{Name: "timers.T200", Value: "2s"}}

// slow has a longer T200 than its provisioning says.
type slow struct{ *control.Program }

func (s slow) Reset(ctx context.Context, test string, _ []notation.Field) error {
	return s.Program.Reset(ctx, test, slowT200)
}

func TestATestThatDoesNotSuitTheProvisioningIsInconclusive(t *testing.T) {
	equipment := connect(t, tester.Setup{Configuration: script.Configuration{Setup: script.Setup{Config: slowT200}}}, directly)
	assert.Regexp(t, "^inconclusive the test does not suit this provisioning.*expected SABME", verdictOf(t, equipment, "time"))
	assert.Equal(t, "pass ", verdictOf(t, equipment, "expect"))
}

func TestEquipmentThatDepartsFromItsProvisioningFails(t *testing.T) {
	equipment := connect(t, tester.Setup{}, func(p *control.Program) tester.Control { return slow{p} })
	assert.Regexp(t, "^fail .*expected SABME", verdictOf(t, equipment, "time"))
}

// person gives each order at once, and confirms it late.
type person struct {
	*control.Program
	answer error
}

func (p person) Order(ctx context.Context, order notation.Term) error {
	err := p.Program.Order(ctx, order)
	time.Sleep(1500 * time.Millisecond)
	return errors.Join(err, p.answer)
}

func (person) Reset(context.Context, string, []notation.Field) error { return errors.ErrUnsupported }

func (person) Reports(string) bool { return false }

func (person) ByHand() bool { return true }

func TestASlowOperator(t *testing.T) {
	for name, c := range map[string]struct {
		id      string
		answer  error
		verdict string
	}{
		"does not hold up the test":        {"skip", nil, "^pass"},
		"has the last word":                {"skip", errors.ErrUnsupported, "^inconclusive .*needs the order"},
		"may be the cause of a mismatch":   {"expect-other", nil, "^inconclusive .*before the operator confirmed"},
		"cannot provision the equipment":   {"tolerance", nil, "^inconclusive .*needs the setting timers.T200=2s"},
		"is not asked about indications":   {"indication-other", nil, "^pass"},
		"cannot time an indication either": {"indication-early", nil, "^inconclusive .*needs the indication ReceivedUnit"},
	} {
		t.Run(name, func(t *testing.T) {
			equipment := connect(t, tester.Setup{}, func(p *control.Program) tester.Control { return person{p, c.answer} })
			assert.Regexp(t, c.verdict, verdictOf(t, equipment, c.id))
		})
	}
}

func TestARunIsRepeatedIfTheTesterWasHeldUp(t *testing.T) {
	result := connect(t, tester.Setup{}, directly).Run(t.Context(), "expect-other", tester.Options{
		Tap: func(tester.Case, func(string) (string, bool)) func(wire.Event) {
			return func(wire.Event) { time.Sleep(600 * time.Millisecond) }
		},
	})
	assert.Equal(t, tester.Fail, result.Verdict)
	assert.Equal(t, 2, result.Runs[0].Repeated)
	assert.Contains(t, result.Reason, "the tester was held up for")
}
