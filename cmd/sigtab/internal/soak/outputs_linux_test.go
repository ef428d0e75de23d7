package soak_test

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// stalledPipe makes a named pipe of one page, whose reader takes nothing.
func stalledPipe(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	reader, err := unix.Open(path, unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = unix.Close(reader) })
	_, err = unix.FcntlInt(uintptr(reader), unix.F_SETPIPE_SZ, os.Getpagesize())
	require.NoError(t, err)
	return path
}

// launchStalled runs sigtab with a capture and a trace that nobody reads.
func launchStalled(t *testing.T, output func(string), arguments ...string) *process {
	stderr, err := os.OpenFile(stalledPipe(t), os.O_WRONLY, 0)
	require.NoError(t, err)
	defer func() { _ = stderr.Close() }()
	p := prepare(t, append(arguments, "--trace", "--pcap", stalledPipe(t))...)
	p.command.Stderr = stderr
	p.start(t, output)
	return p
}

func get(address, path string) (status int, body string) {
	response, err := http.Get("http://" + address + path)
	if err != nil {
		return 0, err.Error()
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body) // what is missing fails the test
	return response.StatusCode, string(text)
}

func awaitPage(t *testing.T, address, path string, status int, parts ...string) {
	t.Helper()
	require.EventuallyWithT(t, func(t *assert.CollectT) {
		got, body := get(address, path)
		assert.Equal(t, status, got)
		for _, part := range parts {
			assert.Contains(t, body, part)
		}
	}, patience, 100*time.Millisecond)
}

func TestALinkWorksAndEndsThoughItsOutputsStall(t *testing.T) {
	t.Parallel()
	const count = 300
	address, metrics := freeAddress(t), freeAddress(t)
	stalled := launchStalled(t, func(string) {}, "link", "--emergency", "--reconnect", "--line", "tcp-listen:"+address, "--metrics", metrics)
	awaitPage(t, metrics, "/healthz", http.StatusServiceUnavailable, "out of service")

	for round := 1; round <= 2; round++ {
		peer := launch(t, func(string) {}, "link", "--emergency", "--line", "tcp:"+address)
		_, err := io.WriteString(peer.stdin, strings.Repeat("830102\n", count))
		require.NoError(t, err)
		awaitPage(t, metrics, "/healthz", http.StatusOK, "in service")
		awaitPage(t, metrics, "/metrics", http.StatusOK,
			fmt.Sprintf("\nsigtab_msus_received_total %d\n", round*count),
			fmt.Sprintf("\nsigtab_line_connections_total{address=\"tcp-listen:%s\",line=\"1\"} %d\n", address, round),
			`sigtab_machine_instances{machine="LSC",state="InService"} 1`)
		require.NoError(t, peer.command.Process.Kill())
		awaitPage(t, metrics, "/healthz", http.StatusServiceUnavailable, "out of service")
	}
	require.NoError(t, stalled.command.Process.Signal(syscall.SIGTERM))
	assert.NoError(t, stalled.wait())
}

func TestV5WorksAndEndsThoughItsOutputsStall(t *testing.T) {
	t.Parallel()
	first, second, metrics := freeAddress(t), freeAddress(t), freeAddress(t)
	stalled := launchStalled(t, func(string) {}, "v5", "le", "--config", examples+"le.yaml",
		"--line", "tcp-listen:"+first, "--line", "tcp-listen:"+second, "--metrics", metrics)
	awaitPage(t, metrics, "/healthz", http.StatusServiceUnavailable, "out of service")
	launchV5(t, "an", "tcp:"+first, "tcp:"+second)
	awaitPage(t, metrics, "/healthz", http.StatusOK, "in service")
	awaitPage(t, metrics, "/metrics", http.StatusOK, fmt.Sprintf(`sigtab_v5_ports_operational{kind="pstn"} %d`, pstnPorts))
	require.NoError(t, stalled.command.Process.Signal(syscall.SIGTERM))
	assert.NoError(t, stalled.wait())
}

func TestEachSignalNamesTheMSUsLeft(t *testing.T) {
	t.Parallel()
	for _, ending := range []syscall.Signal{syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP} {
		if signal.Ignored(ending) {
			t.Logf("%v is ignored here, and so by the command", ending)
			continue
		}
		p := launch(t, func(string) {}, "link", "--line", "tcp-listen:0")
		_, err := io.WriteString(p.stdin, "830102\r830103\rend\r")
		require.NoError(t, err)
		p.awaitNote(t, "line 3")
		require.NoError(t, p.command.Process.Signal(ending))
		_ = p.wait() // the bad line makes the status 1
		assert.Regexp(t, `never sent\): 830102\n.*never sent\): 830103\n`, strings.Join(p.notes, "\n"), ending)
	}
}
