package linkcmd_test

import (
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service/servicetest"
	"github.com/sigtab/sigtab/e1io/peertest"
)

// Each exchange has a link of its own, and what one link receives the other sends.
func TestTwoLibss7ExchangesHoldAHundredCalls(t *testing.T) {
	t.Parallel()
	peer := peertest.BuildC(t, "../../../../spec/mtp2/testdata/ss7peer.c", "-lss7")
	folder := t.TempDir()
	callerSocket, calleeSocket := filepath.Join(folder, "a"), filepath.Join(folder, "b")
	forwardOut, forwardIn := io.Pipe()
	backwardOut, backwardIn := io.Pipe()
	near := start(t, backwardOut, forwardIn, "--emergency", "--line", "seqpacket-listen:"+callerSocket)
	far := start(t, forwardOut, backwardIn, "--emergency", "--line", "seqpacket:"+calleeSocket)

	var answered servicetest.Text
	callee := exec.CommandContext(t.Context(), peer, "listen", calleeSocket, "2", "1", "0", "100")
	callee.Stdout = &answered
	require.NoError(t, callee.Start())
	t.Cleanup(func() { _ = callee.Wait() })
	placed, err := exec.CommandContext(t.Context(), peer, "dial", callerSocket, "1", "2", "100", "100").CombinedOutput()
	require.NoError(t, err, "%s", placed)
	assert.Contains(t, string(placed), "calls 100/100")
	assert.Equal(t, cli.ExitGood, near.Wait())

	far.Signal()
	assert.Equal(t, cli.ExitGood, far.Wait())
	answered.Await(t, "calls 0/0")
	assert.Equal(t, 100, strings.Count(answered.String(), "ISUP_EVENT_IAM"))
	assert.Contains(t, near.Stderr.String(), "failures: 0")
	assert.Contains(t, far.Stderr.String(), "failures: 0")
}
