package mtp3cmd_test

import (
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/mtp3cmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service/servicetest"
)

// start runs the command with the words of flags, and a --line for each line.
func start(t *testing.T, stdin io.Reader, stdout io.Writer, flags string, lines ...string) *servicetest.Process {
	arguments := strings.Fields(flags)
	for _, line := range lines {
		arguments = append(arguments, "--line", line)
	}
	return servicetest.Start(t, mtp3cmd.New(), stdin, stdout, arguments...)
}

const oneToTwo, twoToOne = "--point-code 1 --adjacent 2 ", "--point-code 2 --adjacent 1 "

func nothing() io.Reader { return strings.NewReader("") }

// keyboard is a standard input that stays open.
func keyboard(t *testing.T) (*io.PipeReader, *io.PipeWriter) {
	out, in := io.Pipe()
	t.Cleanup(func() { _ = out.Close() })
	return out, in
}

// ends returns the two ends of a TCP line.
func ends(t *testing.T) (listen, dial string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return "tcp-listen:" + listener.Addr().String(), "tcp:" + listener.Addr().String()
}

// numbered returns lines of national ISUP MSUs from the ITU point 1, whose SLS goes round.
func numbered(dpc, from, below int) string {
	var lines strings.Builder
	for n := from; n < below; n++ {
		fmt.Fprintf(&lines, "85%02x4000%x0%06x\n", dpc, n%16, n)
	}
	return lines.String()
}

// bySLS sorts the lines of numbered by what must keep its order.
func bySLS(text string) (sequences [256][]string) {
	for _, line := range strings.Fields(text) {
		sequences[line[8]] = append(sequences[line[8]], line)
	}
	return sequences
}

func file(t *testing.T, text string) string {
	name := filepath.Join(t.TempDir(), "point.yaml")
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	return name
}
