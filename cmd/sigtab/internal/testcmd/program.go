package testcmd

import (
	"context"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"time"

	"github.com/sigtab/sigtab/runtime/tester/control"
)

// grace is how long a control program has to end once its input has.
const grace = 3 * time.Second

// startProgram runs a control program through the shell. Stop ends it.
func startProgram(text string, log io.Writer, timeout time.Duration) (program *control.Program, stop func(), err error) {
	shell, option := "/bin/sh", "-c"
	if runtime.GOOS == "windows" {
		shell, option = "cmd", "/C"
	}
	life, end := context.WithCancel(context.Background())
	process := exec.CommandContext(life, shell, option, text)
	process.Stderr, process.WaitDelay = log, grace
	input, err := process.StdinPipe()
	var output io.Reader
	if err == nil {
		output, err = process.StdoutPipe()
	}
	if err == nil {
		process.Cancel = input.Close
		err = process.Start()
	}
	if err != nil {
		end()
		return nil, nil, fmt.Errorf("--control: %w", err)
	}
	return control.NewProgram(input, output, timeout), func() {
		end()
		_ = process.Wait() // what it did wrong has been reported where it mattered
	}, nil
}
