package linkcmd_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/linkcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service/servicetest"
)

func start(t *testing.T, stdin io.Reader, stdout io.Writer, arguments ...string) *servicetest.Process {
	return servicetest.Start(t, linkcmd.New(), stdin, stdout, arguments...)
}

func nothing() io.Reader { return strings.NewReader("") }

// numbered returns lines of MSUs that all differ.
func numbered(from, below int) string {
	var lines strings.Builder
	for n := from; n < below; n++ {
		fmt.Fprintf(&lines, "83%04x\n", n)
	}
	return lines.String()
}
