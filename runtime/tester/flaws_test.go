package tester_test

import (
	"context"
	"errors"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

// flawed is a stack that does something of its own at its first order.
type flawed struct {
	stack.Instance
	line     wire.Line
	indicate func(notation.Term)
	observer stack.Observer
	strike   func(*flawed)
	ready    func()
	broken   error
	faults   []hdlc.Fault
}

func (f *flawed) Observe(observer stack.Observer) { f.observer = observer }

func (f *flawed) Check() error { return f.broken }

func (f *flawed) TransmitReady(int) { f.ready() }

func (f *flawed) ReceiveFault(_ int, fault hdlc.Fault) { f.faults = append(f.faults, fault) }

func (f *flawed) Order(order notation.Term) error {
	f.strike(f)
	return f.Instance.Order(order)
}

func withFlaw(suite tester.Suite, strike func(*flawed)) tester.Suite {
	sound := suite.Stack.New
	suite.Stack.New = func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (stack.Instance, error) {
		instance, err := sound(settings, line, indicate)
		return &flawed{Instance: instance, line: line, indicate: indicate, strike: strike}, err
	}
	return suite
}

// chatter keeps the line full of frames that all differ.
func chatter(f *flawed) {
	count := 0
	f.ready = func() {
		count++
		f.line.Send(0, strconv.AppendInt([]byte{2, 1, 3}, int64(count), 10))
		f.line.Request(0)
	}
	f.ready()
}

func TestAFlawedStackFailsInBoundedTime(t *testing.T) {
	for reason, strike := range map[string]func(*flawed){
		"T7 runs alone":  func(f *flawed) { f.broken = errors.New("T7 runs alone") },
		"cell 5":         func(f *flawed) { f.observer.Fault(errors.New("cell 5 is unexpected")) },
		"flaws_test.go:": func(f *flawed) { f.ready() },
		"send queue is full": func(f *flawed) {
			for {
				f.line.Send(0, []byte{2, 1, 3})
			}
		},
		"indications are unread": func(f *flawed) {
			for {
				f.indicate(notation.Term{Name: "Released"})
			}
		},
		"messages are unread": chatter,
	} {
		t.Run(reason, func(t *testing.T) {
			result := withFlaw(suiteNamed(t, "verbs"), strike).Run(t.Context(), "wait", tester.Options{})
			require.Equal(t, tester.Fail, result.Verdict)
			run := result.Runs[0]
			assert.Contains(t, run.Failure.Reason, reason)
			assert.True(t, run.Failure.Violation)
			assert.NotEmpty(t, run.Failure.At)
			assert.Less(t, len(run.Exchanges), 1300)
		})
	}
}

func TestAFlawFailsEvenAPreamble(t *testing.T) {
	suite := withFlaw(suiteNamed(t, "units"), func(f *flawed) { f.broken = errors.New("broken") })
	result := suite.Run(t.Context(), "sticky", tester.Options{})
	assert.Equal(t, tester.Fail, result.Verdict)
	assert.Equal(t, tester.Preamble, result.Runs[0].Failure.Phase)
}

func step(verb script.Verb, term string) script.Step {
	return script.Step{Verb: verb, Term: script.MustTerm(term)}
}

func wait(time string) script.Step {
	return script.Step{Verb: script.Wait, Value: script.MustExpr(time)}
}

func TestAFloodThatIsIgnoredEndsToo(t *testing.T) {
	session, err := withFlaw(suiteNamed(t, "verbs"), chatter).Open("plain", tester.Options{})
	require.NoError(t, err)
	assert.ErrorContains(t, session.Do(step(script.Ignore, "*"), step(script.Order, "Release"), wait("10h")), "floods the tester")
	exchanges := session.Exchanges()
	assert.Less(t, len(exchanges), 1300)
	assert.Contains(t, exchanges[400].Text, "exchanges are left out")
}

func TestEachDamageIsItsOwnFault(t *testing.T) {
	for damage, fault := range map[script.Damage]hdlc.Fault{script.BadFCS: hdlc.BadFCS, script.Abort: hdlc.Abort, script.ExtraBits: hdlc.NotOctets} {
		session, err := withFlaw(suiteNamed(t, "verbs"), nil).Open("plain", tester.Options{})
		require.NoError(t, err)
		send := step(script.Send, "UI info=ff7eff")
		send.Damage = damage
		send.Count = script.MustExpr("2")
		require.NoError(t, session.Do(send, wait("1s")))
		assert.Equal(t, []hdlc.Fault{fault, fault}, session.Stack().(*flawed).faults, damage)
	}
}

func TestABadFrameOfTheEquipmentIsAMessage(t *testing.T) {
	suite := withFlaw(suiteNamed(t, "verbs"), func(f *flawed) { f.line.Send(0, []byte{1}) })
	assert.Contains(t, suite.Run(t.Context(), "expect", tester.Options{}).Reason, `received Damaged fault="too short"`)
}

func TestAUnitThatHasStoppedIsNotCurrent(t *testing.T) {
	session, err := withFlaw(suiteNamed(t, "units"), func(f *flawed) { f.line.Fill(0, nil) }).Open("default", tester.Options{})
	require.NoError(t, err)
	require.NoError(t, session.Do(step(script.Current, "LSSU"), step(script.Order, "Stop"), wait("5s")))
	assert.ErrorContains(t, session.Do(step(script.Current, "LSSU")), "did not come")
}

func TestASessionShowsWhatHappens(t *testing.T) {
	var seen []string
	states := map[string]bool{}
	session, err := suiteNamed(t, "verbs").Open("other", tester.Options{
		Watch:      func(kind tester.Kind, _ string, term notation.Term) { seen = append(seen, string(kind)+" "+term.Name) },
		Transition: func(transition stack.Transition) { states[transition.Next] = true },
	})
	require.NoError(t, err)
	require.NoError(t, session.Do(step(script.Order, "Establish"), step(script.Expect, "SABME cr=?role")))
	require.NoError(t, session.Do(step(script.Send, "UA cr=$role pf=1"), step(script.Indication, "Established true")))
	require.NoError(t, session.Finish())
	assert.Equal(t, []string{"order Establish", "received SABME", "sent UA", "indication Established"}, seen)
	assert.True(t, states[session.Stack().States()[0].State])
	role, err := session.Lookup("role")
	require.NoError(t, err)
	assert.Equal(t, "1", role)
}

func TestAnInterruptEndsASimulation(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	result := withFlaw(suiteNamed(t, "verbs"), func(*flawed) { interrupt() }).Run(ctx, "wait", tester.Options{})
	interrupt()
	assert.Equal(t, tester.Inconclusive, result.Verdict)
	assert.Less(t, result.Runs[0].Duration, time.Hour)
}
