package v5cmd_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestLibpriCallsThroughBothEnds(t *testing.T) {
	t.Parallel()
	const calls = 5
	peer := peertest.BuildC(t, "testdata/pripeer.c", "-lpri")
	socket := filepath.Join(t.TempDir(), "pra")
	links := newCabling(t)
	le, an := links.start(t, "le"), links.start(t, "an", "--d-channel", "2=seqpacket-listen:"+socket)
	le.awaitService(t)
	an.awaitService(t)
	terminal := launch(t, peer, socket, strconv.Itoa(calls))
	terminal.expect(t, "up\n")

	for channel := 1; channel <= calls; channel++ {
		bearer := fmt.Sprintf(" port=2 isdn=true channel=%d ", channel)
		le.expect(t, "BearerAllocated"+bearer, fmt.Sprintf("CallOffered port=2 channel=%d called=%x calling=%x complete=true\n", channel, "5551234", "100"))
		le.order(t, fmt.Sprint("alert call 2 ", channel), fmt.Sprint("connect call 2 ", channel))
		terminal.expect(t, "alerting\n", fmt.Sprintf("answered %d\n", channel), "released\n")
		le.expect(t, fmt.Sprintf("CallCleared port=2 channel=%d cause=16\n", channel))
		an.expect(t, "BearerAllocated"+bearer, "BearerReleased"+bearer)
	}

	le.order(t, fmt.Sprintf("setup call 2 17 called=%x calling=%x", "100", "42"))
	terminal.expect(t, "offered 17 100 from 42\n")
	le.expect(t, "CallAlerting port=2 channel=17\n", "CallConnected port=2 channel=17\n")
	le.order(t, "clear call 2 17 16")
	terminal.expect(t, "disconnected 16\n", "released\n")
	an.expect(t, "BearerAllocated port=2 isdn=true channel=17 ", "BearerReleased port=2 isdn=true channel=17 ")

	le.awaitService(t)
	an.awaitService(t)
	assert.NotContains(t, terminal.String(), "error")
}

func TestLibpriTelephonesShareABasicAccess(t *testing.T) {
	t.Parallel()
	peer := peertest.BuildC(t, "testdata/bripeer.c", "-lpri")
	socket := filepath.Join(t.TempDir(), "bus")
	pcap := filepath.Join(t.TempDir(), "le.pcapng")
	// On a busy machine, the answers to a check must not come so late that it is repeated.
	links := newCabling(t)
	le := links.start(t, "le", exampleWith(t, "telephones.yaml", "timers: {T201: 10s}"), "--pcap", pcap)
	an := links.start(t, "an", "--config", examples+"telephones.yaml", "--d-channel", "1=seqpacket-listen:"+socket)
	le.awaitService(t)
	an.awaitService(t)
	bus := launch(t, peer, socket)
	le.expect(t, "TEIAssigned port=1 tei=64\n", "TEIAssigned port=1 tei=65\n")

	le.order(t, fmt.Sprintf("setup call 1 2 called=%x calling=%x", "100", "42"))
	bus.expect(t, "0 offered 2 100 from 42\n", "1 offered 2 100 from 42\n")
	le.expect(t, "CallAlerting port=1 channel=2\n")
	bus.order(t, "a1")
	le.expect(t, "CallConnected port=1 channel=2\n")
	bus.expect(t, "0 cleared 26\n")

	bus.order(t, "c0")
	le.expect(t, fmt.Sprintf("CallOffered port=1 channel=1 called=%x ", "5551234"))
	le.order(t, "connect call 1 1")
	bus.expect(t, "0 answered 1\n")

	le.order(t, "check teis 1")
	bus.order(t, "h1")
	le.expect(t, "CallCleared port=1 channel=2 cause=16\n", "BearerReleased port=1 isdn=true channel=2 ")
	le.order(t, "clear call 1 1 16")
	bus.expect(t, "0 cleared 16\n")
	le.expect(t, "BearerReleased port=1 isdn=true channel=1 ")

	le.order(t, "remove tei 1 65")
	le.expect(t, "TEIRemoved port=1 tei=65 why=Withdrawn\n")
	le.order(t, fmt.Sprintf("setup call 1 1 called=%x", "101"))
	le.expect(t, "TEIAssigned port=1 tei=65\n")
	bus.expect(t, "0 offered 1 101 ", "1 offered 1 101 ")
	bus.order(t, "a0")
	le.expect(t, "CallConnected port=1 channel=1\n")
	bus.expect(t, "1 cleared 26\n")

	assert.NotContains(t, bus.String(), "error")
	assert.Equal(t, 1, strings.Count(le.String(), "TEIRemoved"))
	requireDissected(t, le, pcap, "lapd", "Identity Request", "Identity Assigned", "Non-selected user clearing",
		"Identity Check Request", "Identity Check Response", "Identity Check Response", "Identity Remove",
		"TEI: 127", "SETUP (0x05)", "CONNECT ACKNOWLEDGE")
}
