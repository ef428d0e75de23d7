package line

import (
	"encoding/binary"
	"io"
	"net"
	"os"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/sigtab/sigtab/e1io/e1"
)

// fakeE1D stands in for the daemon, with line 2 of interface 1. Its numbers are those of the
// daemon's own header, on purpose not our constants.
type fakeE1D struct {
	t    *testing.T
	path string
	mode byte

	mu      sync.Mutex
	clients []*net.UnixConn
	slots   map[byte]*os.File
	sa      byte
}

func startE1D(t *testing.T, mode byte) *fakeE1D {
	d := &fakeE1D{t: t, path: socketPath(t), mode: mode, slots: map[byte]*os.File{}}
	l, err := net.ListenUnix("unixpacket", &net.UnixAddr{Name: d.path})
	require.NoError(t, err)
	closeAtEnd(t, l)
	t.Cleanup(d.stop)
	go func() {
		for client, err := l.AcceptUnix(); err == nil; client, err = l.AcceptUnix() {
			d.mu.Lock()
			d.clients = append(d.clients, client)
			d.mu.Unlock()
			go func() {
				request := make([]byte, 4096)
				for n, err := client.Read(request); err == nil; n, err = client.Read(request) {
					d.answer(client, request[:n])
				}
			}()
		}
	}()
	return d
}

func (d *fakeE1D) stop() {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, client := range d.clients {
		_ = client.Close()
	}
	for _, slot := range d.slots {
		_ = slot.Close()
	}
}

func e1dPacket(rest ...byte) []byte {
	return append(binary.NativeEndian.AppendUint16(binary.NativeEndian.AppendUint16(nil, 0x01e1), uint16(4+len(rest))), rest...)
}

func (d *fakeE1D) answer(client *net.UnixConn, request []byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	command, slot, body := request[4], request[7], request[8:]
	assert.Equal(d.t, e1dPacket(request[4:]...), request)
	assert.Equal(d.t, command != 0x04, slot == 0xff)
	assert.Len(d.t, body, map[byte]int{0x04: 4, 0x05: 1}[command])
	reply := []byte{command | 0x80, 0, 0, 0}
	rights := []byte(nil)
	switch {
	case request[5] != 1 || request[6] != 2:
	case command == 0x01:
		reply = append(reply, 2, d.mode, 0)
	case command == 0x05:
		d.sa = body[0]
	case command == 0x04 && body[0] == 0x10 && body[2]|body[3] != 0 && (d.slots[slot] == nil || body[1] == 0x80):
		fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
		assert.NoError(d.t, err)
		defer func() { _ = unix.Close(fds[1]) }()
		d.slots[slot] = os.NewFile(uintptr(fds[0]), "slot")
		reply = append(reply, slot, 0x10, 0, 0, 0, 0xa5)
		rights = unix.UnixRights(fds[1])
	}
	_, _, _ = client.WriteMsgUnix(e1dPacket(reply...), rights, nil)
}

func (d *fakeE1D) event(kind, line byte, body ...byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	mustWrite(d.t, d.clients[0], e1dPacket(append([]byte{kind, 1, line, 0}, body...)...))
}

func (d *fakeE1D) slot(n int) *os.File {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.slots[byte(n)]
}

func TestE1DSlot(t *testing.T) {
	for target, c := range map[string]struct{ mode, slot byte }{"16": {0x20, 16}, "1-31": {0x21, 0xfe}} {
		d := startE1D(t, c.mode)
		line, err := Open(t.Context(), "e1d:1/2/"+target+"?socket="+d.path)
		require.NoError(t, err)
		closeAtEnd(t, line)
		stream := line.(Stream)
		require.True(t, stream.Clocked())
		require.True(t, line.(Monitor).Status().Up())
		mustWrite(t, stream, []byte{1, 2})
		require.Equal(t, []byte{1, 2}, readFull(t, d.slot(int(c.slot)), 2))
		mustWrite(t, d.slot(int(c.slot)), []byte{3})
		require.Equal(t, []byte{3}, readFull(t, stream, 1))
		d.stop()
		_, err = stream.Read(make([]byte, 1))
		require.Equal(t, io.EOF, err)
		require.ErrorIs(t, line.(SaSender).SetSa(e1.SaIdle), io.EOF)
	}
}

func TestE1DSpan(t *testing.T) {
	d := startE1D(t, 0x20)
	span, err := OpenSpan(t.Context(), "e1d:1/2?socket="+d.path)
	require.NoError(t, err)
	requireSlotsCross(t, span, d.slot)
	d.mu.Lock()
	assert.Equal(t, byte(0xf1), d.sa&0xf1, "opening sets every spare bit")
	d.mu.Unlock()

	// Each SetSa waits for a reply, which comes after the events.
	d.event(0x40, 2)
	d.event(0x44, 2)
	d.event(0x42, 3) // another line
	d.event(0x7f, 2, 0xb1)
	require.NoError(t, span.SetSa(e1.SaIdle))
	require.Equal(t, e1.Status{LOS: true, RAI: true, Sa: e1.SaIdle &^ e1.Sa7}, span.Status())
	for _, kind := range []byte{0x41, 0x45, 0x42, 0x46} {
		d.event(kind, 2)
	}
	d.event(0x7f, 2, 0xf0)
	require.NoError(t, span.SetSa(e1.SaIdle&^e1.Sa7))
	require.Equal(t, e1.Status{AIS: true, LOF: true, Sa: e1.SaIdle &^ e1.Sa6}, span.Status())
	d.mu.Lock()
	assert.Equal(t, byte(0xb1), d.sa&0xf1)
	d.mu.Unlock()
	requireCloseUnblocks(t, span, func() error { return span.ReadFrames(make([]byte, 32)) })
}

func TestE1DErrorsSayWhatToSetUp(t *testing.T) {
	d := startE1D(t, 0x20)
	for _, force := range []string{"off", "on"} {
		line, err := Open(t.Context(), "e1d:1/2/16?force="+force+"&socket="+d.path)
		require.NoError(t, err)
		closeAtEnd(t, line)
	}
	for text, advice := range map[string]string{
		"e1d:1/2/16?socket=" + d.path + "x": "start osmo-e1d",
		"e1d:1/3/16?socket=" + d.path:       "no line 3 on interface 1",
		"e1d:1/2/1-31?socket=" + d.path:     "mode superchannel",
		"e1d:1/2/16?socket=" + d.path:       "force=on",
	} {
		_, err := Open(t.Context(), text)
		require.ErrorContains(t, err, advice)
	}
}
