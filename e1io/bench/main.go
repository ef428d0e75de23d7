// Bench measures sigtab and its peers side by side and prints the ratios.
//
//	go run -C e1io/bench .
//
// It needs Linux, gcc and Debian's dahdi-source, libosmocore-dev and
// libspandsp-dev. It is a module of its own so that no peer enters sigtab's go.mod.
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
)

// A section measures one table. Sections repeat their peers' measurements, so
// that both sides of a ratio meet the same load on the machine.
type section struct {
	name string
	run  func(*bench) error
}

var sections = []section{
	{"hdlc", (*bench).hdlc},
	{"chunks", (*bench).chunks},
	{"e1", (*bench).e1},
	{"channels", (*bench).channels},
	{"transition", (*bench).transition},
	{"links", (*bench).links},
}

type bench struct {
	peer   *peer
	rounds int
}

func main() {
	only := flag.String("run", "", "only the sections matching this `regexp`: hdlc, chunks, e1, channels, transition, links")
	rounds := flag.Int("rounds", 5, "rounds of five runs each; the best run counts")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Parse()
	wanted, err := regexp.Compile(*only)
	if err != nil || *rounds < 1 || flag.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "bench: -run takes a regexp, -rounds a number from 1, and there are no arguments")
		os.Exit(2)
	}
	if err := run(wanted, *rounds, *profile); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(wanted *regexp.Regexp, rounds int, profile string) error {
	runtime.LockOSThread() // the clock is this thread's
	dir, err := os.MkdirTemp("", "sigtab-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	peer, err := buildPeer(dir)
	if err != nil {
		return err
	}
	if profile != "" {
		file, err := os.Create(profile)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	fmt.Printf("%s, %s %s; CPU time of one thread, best of %d runs\n", processor(), runtime.Version(), runtime.GOARCH, rounds*runsPerRound)
	b := &bench{peer: peer, rounds: rounds}
	for _, s := range sections {
		if wanted.MatchString(s.name) {
			if err := s.run(b); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
	}
	return nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only a label
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		return string(match[1])
	}
	return "unknown processor"
}
