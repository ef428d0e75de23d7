package testcmd_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestTsharkFindsNothingMalformedInTheTracesOfQ781(t *testing.T) {
	program := peertest.Tool(t, "tshark")
	folder := t.TempDir()
	var sections []byte // pcapng files may simply follow each other
	for _, configuration := range []string{"basic", "pcr-1988", "annex-a"} {
		got := run(t, "q781", "--configuration", configuration, "--pcap", filepath.Join(folder, configuration))
		require.Zero(t, got.status, got.stdout)
	}
	traces, err := filepath.Glob(filepath.Join(folder, "*", "*.pcapng"))
	require.NoError(t, err)
	for _, path := range traces {
		trace, err := os.ReadFile(path)
		require.NoError(t, err)
		sections = append(sections, trace...)
	}
	text, err := exec.CommandContext(t.Context(), program, "-r", write(t, "all.pcapng", string(sections)),
		"-T", "fields", "-e", "frame.section_number", "-e", "mtp2.li", "-e", "_ws.malformed").Output()
	require.NoError(t, err)
	read := map[string]bool{}
	for row := range strings.Lines(string(text)) {
		fields := strings.Fields(row)
		require.Len(t, fields, 2, "a frame is malformed, or no signal unit")
		read[fields[0]] = true
	}
	assert.Len(t, read, len(traces))
	assert.Greater(t, len(traces), 2*96)
}

// libss7 does not check BSNs, and goes straight from service to a new alignment.
func TestLibss7FailsWithNoControlProgram(t *testing.T) {
	inRealTime(t)
	path := filepath.Join(shortFolder(t), "s")
	exchange := exec.CommandContext(t.Context(), peertest.BuildC(t, "../../../../spec/mtp2/testdata/ss7peer.c", "-lss7"),
		"listen", path, "1", "2", "0", "120")
	require.NoError(t, exchange.Start())
	t.Cleanup(func() { _ = exchange.Wait() })
	got := verdicts(t, run(t, "q781", "--run", `^(1\.29|8\.1|8\.8|8\.11)$`, "--json", slack, "--iut", "seqpacket:"+path))
	assert.Regexp(t, "^fail .*expected LSSU status=SIOS; received .*status=SIO$", got["1.29"])
	assert.Regexp(t, "^inconclusive .*needs the order Transmit", got["8.1"])
	assert.Equal(t, "pass", got["8.8"], "its link test does no harm")
	assert.Regexp(t, "^fail .*expected LSSU status=SIOS; received nothing after FISU", got["8.11"])
}
