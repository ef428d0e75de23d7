package user_test

import (
	"bytes"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/user/out/desk"
	"example.com/user/out/office"
	"github.com/sigtab/sigtab/runtime/notation"
)

type rig struct {
	*desk.Stack
	did        []string
	unanswered []desk.CallKey
}

func start(t *testing.T) *rig {
	r := &rig{}
	var err error
	r.Stack, err = desk.New(desk.DefaultConfig(), desk.Handlers{
		Did:        func(what string) { r.did = append(r.did, what) },
		Unanswered: func(call desk.CallKey) { r.unanswered = append(r.unanswered, call) },
	})
	require.NoError(t, err)
	t.Cleanup(func() { assert.Zero(t, r.Problems().Faults) })
	return r
}

var (
	alice = desk.CallKey{Link: 2, Peer: "alice"}
	bob   = desk.CallKey{Link: 1, Outgoing: true, Peer: "bob"}
	carol = desk.CallKey{Link: 1, Outgoing: true, Peer: "carol"}
)

func TestExitComesBeforeTheActionsAndEntryAfter(t *testing.T) {
	r := start(t)
	assert.Empty(t, r.did, "the first state is not entered")
	require.NoError(t, r.Open())
	assert.Equal(t, []string{"leave closed", "open", "enter Opened"}, r.did)
	r.did = nil
	require.NoError(t, r.Open())
	assert.Equal(t, []string{"open"}, r.did, "a state that stays is neither left nor entered")
	r.did = nil
	require.NoError(t, r.Shut())
	assert.Equal(t, []string{"leave Opened", "shut", "enter another"}, r.did)
}

func TestStatesAreTypedAndLabelled(t *testing.T) {
	r := start(t)
	var log bytes.Buffer
	r.SetLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug})))
	require.NoError(t, r.Open())
	assert.Equal(t, desk.DoorStateOpened, r.DoorState())
	assert.Equal(t, "Wide-Open", r.DoorState().Label())
	assert.Equal(t, "Locked", desk.DoorStateLocked.Label())
	assert.Contains(t, log.String(), "state=Closed event=Open next=Opened state_label=D0.1 event_label=O+ next_label=Wide-Open")

	holder, err := office.New(office.DefaultConfig(), office.Handlers{})
	require.NoError(t, err)
	assert.True(t, holder.IsShut())
}

func TestStrictOrdersRefuseAndDoNothing(t *testing.T) {
	r := start(t)
	assert.ErrorIs(t, r.Lock(6), desk.ErrWrongState, "the guard leads to ignore")
	require.NoError(t, r.Lock(7))
	assert.EqualError(t, r.Lock(7), "the state does not take the order: Door in state Locked, event Lock")

	assert.ErrorIs(t, r.HangUp(alice), desk.ErrWrongState)
	assert.Zero(t, r.Calls())
	require.NoError(t, r.DialBoth(alice, bob))
	r.did = nil
	assert.ErrorIs(t, r.Dial(carol), desk.ErrFull)
	assert.ErrorContains(t, r.Dial(bob), `Call(link=1 outgoing=true peer="bob") in state Ringing`)
	assert.Empty(t, r.did)
	require.NoError(t, r.HangUp(bob))
	assert.NoError(t, r.Dial(carol))
}

func TestRecordsAsKeys(t *testing.T) {
	r := start(t)
	require.NoError(t, r.Dial(alice))
	r.Advance(time.Second)
	require.NoError(t, r.Dial(bob))
	assert.Equal(t, bob, r.FirstCall(), "keys are ordered field by field")
	assert.True(t, r.RingingOn(1))
	assert.Equal(t, desk.CallStateIdle, r.StateOfCall(carol))

	// Carol's instance takes the place of Alice's, whose timer must not reach it.
	r.Advance(2 * time.Second)
	require.NoError(t, r.HangUp(alice))
	require.NoError(t, r.Dial(carol))
	r.Advance(11 * time.Second)
	assert.Equal(t, []desk.CallKey{bob}, r.unanswered)
	assert.Equal(t, `Call(link=1 outgoing=true peer="carol")`, r.Instance().States()[1].Instance())
	r.Advance(12 * time.Second)
	assert.Equal(t, []desk.CallKey{bob, carol}, r.unanswered)
	assert.Zero(t, r.Calls())

	order, err := notation.Parse(`Dial call.link=13 call.peer="a b"`)
	require.NoError(t, err)
	require.NoError(t, r.Instance().Order(order))
	assert.ErrorContains(t, r.Instance().Check(), `Call(link=13 outgoing=false peer="a b"): no call is on link 13`)
}

func TestRecordKeysDoNotAllocate(t *testing.T) {
	s, err := desk.New(desk.DefaultConfig(), desk.Handlers{})
	require.NoError(t, err)
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		if s.Dial(alice) != nil || s.HangUp(alice) != nil {
			t.Fail()
		}
	}))
}

func TestCasesAndText(t *testing.T) {
	r := start(t)
	for n, want := range map[int]string{-1: "negative", 9: "half is 4", 22: "large and even", 23: "large"} {
		assert.Equal(t, want, r.Grade(n))
	}
	assert.Equal(t, "hello, you", string(r.Greet([]byte("you"))))
	assert.True(t, r.Named("front desk"))
	assert.False(t, r.Named("back desk"))
	for _, who := range []string{"b", "a", "b"} {
		require.NoError(t, r.Knock(who))
	}
	assert.Equal(t, []int{1, 2, 0}, []int{r.Knocks("a"), r.Knocks("b"), r.Knocks("c")})
}
