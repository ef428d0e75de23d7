package soak_test

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/linkcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/v5cmd"
)

// asCommand makes the test binary run sigtab.
const asCommand = "SIGTAB_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		root := &cobra.Command{Use: "sigtab"}
		root.AddCommand(linkcmd.New(), v5cmd.New())
		cli.Main(root)
	}
	m.Run()
}

type process struct {
	command *exec.Cmd
	stdin   io.Writer
	reading sync.WaitGroup

	mutex sync.Mutex
	notes []string // standard error
}

// launch runs sigtab with its side outputs, and gives each line of its standard output to a function.
func launch(t *testing.T, output func(string), arguments ...string) *process {
	p := prepare(t, append(arguments, "--pcap", filepath.Join(t.TempDir(), "pcapng"), "--metrics", "0")...)
	stderr, err := p.command.StderrPipe()
	require.NoError(t, err)
	p.start(t, output)
	p.reading.Go(func() { eachLine(stderr, p.note) })
	return p
}

func prepare(t *testing.T, arguments ...string) *process {
	self, err := os.Executable()
	require.NoError(t, err)
	p := &process{command: exec.CommandContext(t.Context(), cmp.Or(*program, self), arguments...)}
	p.command.Env = append(os.Environ(), asCommand+"=1")
	p.command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	p.stdin, err = p.command.StdinPipe()
	require.NoError(t, err)
	return p
}

func (p *process) start(t *testing.T, output func(string)) {
	stdout, err := p.command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, p.command.Start())
	p.reading.Go(func() { eachLine(stdout, output) })
	t.Cleanup(func() {
		_ = p.wait()
		if t.Failed() {
			t.Logf("%v:\n%s", p.command.Args[1:], p.lastNotes())
		}
	})
}

func eachLine(from io.Reader, take func(string)) {
	for lines := bufio.NewScanner(from); lines.Scan(); {
		take(lines.Text())
	}
}

func (p *process) note(text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.notes = append(p.notes, text)
}

func (p *process) lastNotes() string {
	var notes []string
	for _, text := range p.notes {
		if !strings.Contains(text, "undelivered") {
			notes = append(notes, text)
		}
	}
	return strings.Join(notes[max(len(notes)-60, 0):], "\n")
}

func (p *process) wait() error {
	p.reading.Wait()
	return p.command.Wait()
}

// awaitNote waits for a line of standard error that holds a text.
func (p *process) awaitNote(t *testing.T, text string) {
	require.Eventually(t, func() bool {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		return strings.Contains(strings.Join(p.notes, "\n"), text)
	}, patience, 10*time.Millisecond)
}

var resident = regexp.MustCompile(`RssAnon:\s*(\d+)`)

// memory returns the resident size in KB, without the pages of the program, which the kernel may drop.
func (p *process) memory(t *testing.T) int {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.command.Process.Pid))
	require.NoError(t, err)
	match := resident.FindSubmatch(status)
	require.NotNil(t, match, "the process has ended")
	size, err := strconv.Atoi(string(match[1]))
	require.NoError(t, err)
	return size
}
