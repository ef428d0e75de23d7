package line

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestSeqpacketCarriesOneMessageInEachPacket(t *testing.T) {
	line, peer := acceptMessages(t, bind(t, "seqpacket-listen:"+t.TempDir()+"/s"), MessageFormat{Streams: 2, Longest: 3})
	mustWrite(t, peer, []byte{1})
	mustWrite(t, peer, []byte{1, 2, 3, 4, 5, 6})
	requireMessage(t, line, 0, []byte{1})
	requireMessage(t, line, 0, []byte{1, 2, 3, 4})
	require.NoError(t, line.WriteMessage(1, []byte{7, 8}))
	packet := make([]byte, 9)
	n, err := peer.Read(packet)
	require.NoError(t, err)
	require.Equal(t, []byte{7, 8}, packet[:n])
	require.NoError(t, peer.Close())
	_, _, err = line.ReadMessage()
	require.Equal(t, io.EOF, err)
}

func TestAssociationConstantsMatchTheKernelsHeader(t *testing.T) {
	facts := map[string]int{
		"SCTP_INITMSG": sctpInitMsg, "SCTP_NODELAY": sctpNoDelay, "SCTP_EVENTS": sctpEvents, "SCTP_STATUS": sctpStatus,
		"SCTP_RECVRCVINFO": sctpRecvRcvInfo, "SCTP_SNDINFO": sctpSndInfo, "SCTP_RCVINFO": sctpRcvInfo,
		"MSG_NOTIFICATION": sctpNotification, "SCTP_ASSOC_CHANGE": sctpAssocChange, "SCTP_RESTART": sctpRestart,

		"sizeof(struct sctp_status)":                                    sctpStatusSize,
		"offsetof(struct sctp_status, sstat_instrms)":                   sctpStatusInStreams,
		"offsetof(struct sctp_status, sstat_outstrms)":                  sctpStatusOutStreams,
		"sizeof(struct sctp_sndinfo)":                                   sctpSndInfoSize,
		"offsetof(struct sctp_sndinfo, snd_ppid)":                       sctpSndInfoProtocol,
		"sizeof(struct sctp_rcvinfo)":                                   sctpRcvInfoSize,
		"offsetof(struct sctp_assoc_change, sac_state)":                 sctpChangeState,
		"offsetof(struct sctp_event_subscribe, sctp_association_event)": 1,
	}
	var program, want strings.Builder
	program.WriteString("#include <stddef.h>\n#include <stdint.h>\n#include <stdio.h>\n#include <sys/socket.h>\n#include <linux/sctp.h>\nint main(void) {\n")
	for expression, value := range facts {
		fmt.Fprintf(&program, "printf(\"%s %%d\\n\", (int)(%[1]s));\n", expression)
		fmt.Fprintf(&want, "%s %d\n", expression, value)
	}
	source := filepath.Join(t.TempDir(), "abi.c")
	require.NoError(t, os.WriteFile(source, []byte(program.String()+"}\n"), 0o600))
	got, err := exec.Command(peertest.BuildC(t, source)).Output()
	require.NoError(t, err)
	require.Equal(t, want.String(), string(got))
}

// bindSCTPPort skips even under CI=true, where .ci/guest runs the tests that have SCTP in their names.
func bindSCTPPort(t *testing.T) *Port {
	t.Helper()
	address, err := Parse("sctp-listen:0")
	require.NoError(t, err)
	port, err := address.Bind()
	if errors.Is(err, errors.ErrUnsupported) {
		t.Skip(err)
	}
	require.NoError(t, err)
	closeAtEnd(t, port)
	return port
}

// associated returns the calling and the listening end.
func associated(t *testing.T, format MessageFormat, options string) (near, far Messages) {
	t.Helper()
	port := bindSCTPPort(t)
	ended, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	_, err := port.OpenMessages(ended, format) // this tells the listener its streams
	require.ErrorIs(t, err, context.DeadlineExceeded)
	near, err = bind(t, "sctp:"+port.Addr().String()+options).OpenMessages(t.Context(), format)
	require.NoError(t, err)
	closeAtEnd(t, near)
	far, err = port.OpenMessages(t.Context(), format)
	require.NoError(t, err)
	closeAtEnd(t, far)
	return near, far
}

func TestSCTPKeepsStreamsAndBoundaries(t *testing.T) {
	near, far := associated(t, MessageFormat{Streams: 20, Longest: 70000}, "")
	long := bytes.Repeat([]byte("0123456789"), 9000)
	for _, ends := range [][2]Messages{{near, far}, {far, near}} {
		for stream, message := range map[int][]byte{0: {1}, 1: {2, 3}, 19: long[:70000], 7: long} {
			require.NoError(t, ends[0].WriteMessage(stream, message))
			requireMessage(t, ends[1], stream, message[:min(len(message), 70001)])
		}
	}
	require.NoError(t, near.WriteMessage(1, []byte{9}))
	require.NoError(t, near.Close())
	requireMessage(t, far, 1, []byte{9})
	_, _, err := far.ReadMessage()
	require.Equal(t, io.EOF, err)
	require.Equal(t, io.EOF, far.WriteMessage(0, []byte{1}))
}

// RFC 9260, 3.3.1: a DATA chunk's header ends with the stream, its sequence number and the protocol identifier.
func TestSCTPPutsPortStreamAndProtocolOnTheWire(t *testing.T) {
	near, _ := associated(t, MessageFormat{Streams: 2, Longest: 100, Protocol: 5}, "?from=3565")
	tap, err := unix.Socket(unix.AF_INET, unix.SOCK_RAW, unix.IPPROTO_SCTP)
	if errors.Is(err, unix.EPERM) {
		t.Skip("only root may open a raw socket")
	}
	require.NoError(t, err)
	defer func() { _ = unix.Close(tap) }()
	require.NoError(t, unix.Bind(tap, &unix.SockaddrInet4{Addr: [4]byte{127, 0, 0, 1}}))
	require.NoError(t, unix.SetsockoptTimeval(tap, unix.SOL_SOCKET, unix.SO_RCVTIMEO, &unix.Timeval{Sec: 10}))
	message := []byte("on stream one")
	require.NoError(t, near.WriteMessage(1, message))
	for packet := make([]byte, 2000); ; {
		n, err := unix.Read(tap, packet)
		if errors.Is(err, unix.EINTR) {
			continue
		}
		require.NoError(t, err)
		if at := bytes.Index(packet[:n], message); at >= 0 {
			require.Equal(t, []byte{0x0D, 0xED}, packet[20:22])
			require.Equal(t, []byte{0, 1, 0, 0, 0, 0, 0, 5}, packet[at-8:at])
			return
		}
	}
}

func TestSCTPCloseUnblocksAFullLine(t *testing.T) {
	near, _ := associated(t, counted, "")
	requireCloseUnblocks(t, near,
		func() error { return near.WriteMessage(1, make([]byte, 1000)) },
		func() error { _, _, err := near.ReadMessage(); return err })
}

func TestSCTPSaysWhyAnAssociationFails(t *testing.T) {
	port := bindSCTPPort(t)
	caller := bind(t, "sctp:"+port.Addr().String())
	_, err := caller.OpenMessages(t.Context(), MessageFormat{Streams: 1000, Longest: 8})
	require.ErrorContains(t, err, "the stack needs 1000 each way")

	require.NoError(t, port.Close())
	_, err = caller.OpenMessages(t.Context(), counted)
	require.ErrorIs(t, err, syscall.ECONNREFUSED)
	require.ErrorContains(t, err, "start the listening end first")
	_, err = port.OpenMessages(t.Context(), counted)
	require.ErrorIs(t, err, net.ErrClosed)
}
