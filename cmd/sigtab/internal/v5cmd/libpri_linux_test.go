package v5cmd_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestLibpriCallsThroughBothEnds(t *testing.T) {
	t.Parallel()
	const calls = 5
	peer, socket, links := peertest.BuildC(t, "testdata/pripeer.c", "-lpri"), filepath.Join(t.TempDir(), "pra"), newCabling(t)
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
