package user

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/user/generated/alarm"
	"example.com/user/generated/site"
	"example.com/user/generated/trunk"
	"example.com/user/generated/ward"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

func TestTimersOfAllLayersRunInOrderOnOneClock(t *testing.T) {
	var seen []string
	var s *ward.Stack
	s, err := ward.New(ward.DefaultConfig(), ward.Handlers{
		Walked: func() { seen = append(seen, "walked") },
		Called: func(bed int, tone alarm.Tone, note []byte) {
			seen = append(seen, fmt.Sprintf("%d %v %s", bed, tone, note))
			if bed == 3 {
				require.NoError(t, s.Wake(2, 1500*time.Millisecond, []byte("again")))
			}
		},
	})
	require.NoError(t, err)
	assert.Equal(t, 3, s.Alarms(), "indications from the start of a held stack")
	assert.Equal(t, wire.Layout{}, s.Layout())
	require.ErrorIs(t, s.Wake(1, 0, nil), ward.ErrNoAlarm)

	s.Advance(10 * time.Second)
	require.NoError(t, s.Wake(0, 3*time.Second, []byte("late")))
	require.NoError(t, s.Walk(2*time.Second))
	require.NoError(t, s.Wake(3, time.Second, []byte("early")))
	assert.Equal(t, []bool{true, false, false}, []bool{s.Armed(0), s.Armed(1), s.Armed(-7)})
	due, _ := s.Deadline()
	assert.Equal(t, 11*time.Second, due)
	s.Advance(time.Minute)
	assert.Equal(t, []string{"3 High early", "walked", "2 High again", "0 Low late"}, seen)
	assert.Zero(t, s.Problems().Faults)
}

func TestAnUnforeseenRefusalAndAnEndlessEchoAreFaults(t *testing.T) {
	config := ward.DefaultConfig()
	config.Beds = 13
	s, err := ward.New(config, ward.Handlers{})
	require.NoError(t, err)
	var faults []string
	s.Instance().Observe(stack.Observer{Fault: func(err error) { faults = append(faults, err.Error()) }})
	require.NoError(t, s.Insist(1, 0))
	require.NoError(t, s.Insist(2, 2*time.Hour))
	assert.Equal(t, []string{
		"Alarm(1) refuses Set: there is no such stack",
		"Alarm(1) refuses Echo: there is no such stack",
		"Alarm(2) refuses Set: that is more than an hour away",
		"one input has caused 4194304 indications of held stacks, so the rest are dropped",
	}, faults)
	require.NoError(t, s.Wake(2, time.Second, nil))
	assert.True(t, s.Armed(2))
}

func TestSettingsReachAHeldStack(t *testing.T) {
	config := site.DefaultConfig()
	assert.Equal(t, alarm.Config{Tone: alarm.ToneHigh, Volume: 5}, config.Ward.Alarms)
	assert.EqualError(t, config.Set("ward.alarms.volume", "11"), "ward.alarms.volume: 11 is outside the range 1 to 10")
	assert.Error(t, config.Set("ward.alarms.tone", "7"))
	require.NoError(t, config.Set("ward.alarms.timers.Snooze", "10s"))
	_, err := site.New(config, new(wire.Transceiver), site.Handlers{})
	var refused *stack.SettingError
	require.ErrorAs(t, err, &refused)
	assert.Equal(t, "ward.alarms.timers.Snooze", refused.Path)
}

func TestToolsSeeThroughTwoLayers(t *testing.T) {
	description := site.Describe()
	s, err := description.New(nil, new(wire.Transceiver), nil)
	require.NoError(t, err)
	var cells []string
	s.Observe(stack.Observer{Transition: func(tr stack.Transition) {
		cell := description.Cells[tr.Cell]
		assert.Equal(t, tr.From.Machine, cell.Machine)
		cells = append(cells, cell.Held+" "+tr.From.Instance()+" "+cell.Events)
	}})
	assert.Contains(t, cells, "lap Link.DataLink(0) Establish", "what the start did")
	before := s.AppendSnapshot(nil)
	require.NoError(t, s.Check())

	require.NoError(t, s.(interface {
		Wake(int, time.Duration, []byte) error
	}).Wake(3, time.Second, []byte{0x0b, 0xad, 0xc0, 0xde}))
	assert.Contains(t, cells, "alarm Ward.Alarm(3).Bell Set")
	assert.Contains(t, s.States(), stack.State{Held: "Ward.Alarm(3)", Machine: "Bell", State: "Armed"})
	assert.NotEqual(t, before, s.AppendSnapshot(nil))
	assert.ErrorContains(t, s.Check(), "the note is not the forbidden one, in Alarm(3), in Ward")
}

func TestAShippedStackCarriesTrafficWithoutAllocation(t *testing.T) {
	var ends [2]sim.End
	var sites [2]*site.Stack
	heard := 0
	for i := range ends {
		config := site.DefaultConfig()
		line := new(wire.Transceiver)
		config.Network = i == 0
		s, err := site.New(config, line, site.Handlers{Heard: func(note []byte) { heard += len(note) }})
		require.NoError(t, err)
		ends[i] = sim.End{Line: line, Stack: s}
		sites[i] = s
	}
	pair, err := sim.Join(ends[0], ends[1], sim.Options{})
	require.NoError(t, err)
	note := []byte("x")
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		for range 200 {
			_ = sites[0].Wake(2, 20*time.Millisecond, note)
			pair.Run(50 * time.Millisecond)
		}
	}))
	assert.Equal(t, 400, heard)
}

func TestEachHeldStackHasItsOwnLine(t *testing.T) {
	s, err := trunk.New(trunk.DefaultConfig(), new(wire.Transceiver), trunk.Handlers{})
	require.NoError(t, err)
	assert.Len(t, wire.Layouts(s), 2)
	s.ReceiveFrame(1, []byte{0x02, 0x01, 0x7f}, 1) // a SABME from the network side
	s.ReceiveFrame(2, []byte{0x02, 0x01, 0x7f}, 1)
	assert.Contains(t, s.Instance().States(), stack.State{Held: "Link(0)", Machine: "DataLink", Keyed: true, State: "Established"})
	assert.NotContains(t, s.Instance().States(), stack.State{Held: "Link(1)", Machine: "DataLink", Keyed: true, State: "Established"})

	for want, lines := range map[string][]int{
		"no stack is held on line 1 of 3":     {0, 2},
		"Link(1): line 0 already has a stack": {0, 0},
		"Link(0): there can be no line -1":    {-1},
	} {
		_, err := trunk.New(trunk.Config{Lines: lines}, new(wire.Transceiver), trunk.Handlers{})
		assert.EqualError(t, err, want)
	}
}
