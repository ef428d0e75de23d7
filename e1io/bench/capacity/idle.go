package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A process is one "sigtab link".
type process struct {
	*exec.Cmd
	stdin  io.Writer
	stdout *bufio.Scanner
}

func launch(ctx context.Context, program, line string) (p process, err error) {
	p.Cmd = exec.CommandContext(ctx, program, "link", "--emergency", "--line", line)
	if p.stdin, err = p.StdinPipe(); err != nil {
		return p, err
	}
	stdout, err := p.StdoutPipe()
	if err != nil {
		return p, err
	}
	p.stdout = bufio.NewScanner(stdout)
	return p, p.Start()
}

func (p process) end() {
	_ = p.Process.Kill()
	_ = p.Wait()
}

// cross returns the time from the standard input of one process to the standard output of the other.
func cross(from, to process) (time.Duration, error) {
	began := time.Now()
	if _, err := fmt.Fprintln(from.stdin, "830102030405060708"); err != nil {
		return 0, err
	}
	if !to.stdout.Scan() {
		return 0, errors.New("the MSU did not arrive")
	}
	return time.Since(began), nil
}

func measureIdle(dir string) error {
	const rest, samples = 10 * time.Second, 200
	program := filepath.Join(dir, "sigtab")
	if _, err := execute("go", "build", "-C", "../..", "-o", program, "./cmd/sigtab"); err != nil {
		return err
	}
	address, err := freeAddress()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*patience)
	defer cancel()
	far, err := launch(ctx, program, "tcp-listen:"+address)
	if err != nil {
		return err
	}
	defer far.end()
	near, err := launch(ctx, program, "tcp:"+address)
	if err != nil {
		return err
	}
	defer near.end()
	if _, err := cross(near, far); err != nil {
		return err
	}
	used := cpuTime(near.Process.Pid)
	time.Sleep(rest)
	used = cpuTime(near.Process.Pid) - used
	delays := make([]time.Duration, samples)
	for i := range delays {
		time.Sleep(block + rand.N(block))
		if delays[i], err = cross(near, far); err != nil {
			return err
		}
	}
	slices.Sort(delays)
	fmt.Println("One idle sigtab link on TCP (target: under 3% of a core, and under 10 ms one way)")
	fmt.Printf("  %.1f%% of a core; an MSU of 9 octets takes %.1f ms (median), %.1f ms (95th percentile)\n",
		100*used.Seconds()/rest.Seconds(), 1000*delays[samples/2].Seconds(), 1000*delays[samples*95/100].Seconds())
	return nil
}
