// Capacity measures what live links cost on loopback TCP, beside what bare sockets cost.
//
//	go run -C e1io/bench ./capacity -time 10m
//
// It needs Linux and gcc. Costs are the CPU time of the whole process, the kernel's share included.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/pprof"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

const block = 20 * time.Millisecond

var (
	only    = flag.String("run", "", "only the measures matching this `regexp`: tcp, e1, links, idle")
	length  = flag.Duration("time", 10*time.Second, "how long the links on whole E1s carry traffic")
	tcpEnds = flag.Int("ends", 1000, "the ends with a TCP line each")
	e1Ends  = flag.Int("e1s", 162, "the ends of whole-E1 lines, with 31 links each")
	profile = flag.String("cpuprofile", "", "write a CPU profile to this `file`")
)

func main() {
	flag.Parse()
	wanted, err := regexp.Compile(*only)
	if err != nil || *tcpEnds < 2 || *e1Ends < 2 || *length <= 0 || flag.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "capacity: -run takes a regexp, -ends and -e1s numbers from 2, -time a duration, and there are no arguments")
		os.Exit(2)
	}
	if err := run(wanted); err != nil {
		fmt.Fprintln(os.Stderr, "capacity:", err)
		os.Exit(1)
	}
}

func run(wanted *regexp.Regexp) error {
	dir, err := os.MkdirTemp("", "sigtab-capacity")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if *profile != "" {
		file, err := os.Create(*profile)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	for _, measure := range []struct {
		name string
		run  func(dir string) error
	}{{"tcp", measureTCP}, {"e1", measureE1}, {"links", measureLinks}, {"idle", measureIdle}} {
		if !wanted.MatchString(measure.name) {
			continue
		}
		if err := measure.run(dir); err != nil {
			return fmt.Errorf("%s: %w", measure.name, err)
		}
	}
	return nil
}

// cpuTime returns what a process has used, or with 0 this one.
func cpuTime(pid int) time.Duration {
	const processClock = 2 // CPUCLOCK_SCHED, as clock_getcpuclockid makes it
	var now unix.Timespec
	if err := unix.ClockGettime(int32(^pid<<3|processClock), &now); err != nil {
		panic(err)
	}
	return time.Duration(now.Nano())
}

func execute(program string, arguments ...string) (string, error) {
	output, err := exec.Command(program, arguments...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", program, err, output)
	}
	return strings.TrimSpace(string(output)), nil
}

// socketFloor returns the ends that a core could serve if it did nothing but their system calls.
func socketFloor(dir string, ends int) (float64, error) {
	program := filepath.Join(dir, "socketfloor")
	if _, err := execute("gcc", "-O2", "-o", program, "capacity/testdata/socketfloor.c"); err != nil {
		return 0, err
	}
	output, err := execute("sh", "-c", `ulimit -n "$(ulimit -Hn)" && exec "$@"`, "sh", program, strconv.Itoa(ends/2), fmt.Sprint(block.Milliseconds()))
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(output, 64)
}
