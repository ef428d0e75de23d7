package live_test

import (
	"bytes"
	"io"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

func describeMTP2(int) capture.Channel { return capture.Channel{Name: "link", Protocol: capture.MTP2} }

func TestARecordingKeepsTwoOfEachRunInEachDirection(t *testing.T) {
	var file bytes.Buffer
	r := live.Recorder{File: &file, Describe: describeMTP2}
	for i, event := range []wire.Event{
		{Sent: true, Data: fillIn, Count: 500},
		{Data: fillIn, Count: 1},
		{Sent: true, Data: fillIn, Count: 500},
		{Data: message, Count: 1, Fault: hdlc.BadFCS},
		{Sent: true, Data: message, Count: 1},
	} {
		event.Time = time.Duration(i) * time.Second
		r.Record(event)
	}
	require.NoError(t, r.Err())

	reader, err := capture.NewReader(&file)
	require.NoError(t, err)
	var directions []capture.Direction
	var records []capture.Record
	for record, err := reader.Next(); err == nil; record, err = reader.Next() {
		directions = append(directions, record.Direction)
		records = append(records, record)
	}
	require.Equal(t, []capture.Direction{capture.Sent, capture.Sent, capture.Received, capture.Sent}, directions)
	assert.Equal(t, message, records[3].Frame)
	assert.Equal(t, 4*time.Second, records[3].Time.Sub(records[0].Time))
}

func TestARecordingKeepsItsError(t *testing.T) {
	reader, writer := io.Pipe()
	require.NoError(t, reader.Close())
	r := live.Recorder{File: writer, Describe: describeMTP2}
	r.Record(wire.Event{Data: fillIn, Count: 1})
	r.Record(wire.Event{Data: message, Count: 1})
	assert.ErrorIs(t, r.Err(), io.ErrClosedPipe)
}
