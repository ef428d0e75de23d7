// Package program is for generated code: it is the whole of a command such as sigtab, for any spec.
// "sigtabgen gen --main" writes the main package that calls it, and another file of that package
// may add commands of its own to the one that [New] returns.
package program

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/decodecmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/fuzzcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/runcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/testcmd"
	"github.com/sigtab/sigtab/generated/monitors"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/fuzz"
	"github.com/sigtab/sigtab/runtime/monitor"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Spec is what was generated from a spec. A function is nil if the spec has no such thing, and is
// called only by a command that needs it.
type Spec struct {
	Suites func() []tester.Suite
	Stacks func() []fuzz.Target
	// Monitors come before those that sigtab has for its own protocols.
	Monitors func() []monitor.Description
	// Messages lists the message packages of a spec without a stack.
	Messages []func() []codec.Family
}

// New returns a command with test, fuzz, run and decode, as far as the spec has something for them.
func New(name string, spec Spec) *cobra.Command {
	root := &cobra.Command{Use: name, Short: "Test, fuzz, run and decode the protocols of a spec", Version: "with sigtab " + cli.Version()}
	add := func(command *cobra.Command, examples ...string) {
		for _, example := range examples {
			command.Example += fmt.Sprintf("  %s %s %s\n", name, command.Name(), example)
		}
		root.AddCommand(command)
	}
	if spec.Suites != nil {
		add(testcmd.New(spec.Suites), "--list", "--html report.html --pcap traces",
			"SUITE --iut tcp-listen:7000 --control '"+name+" run STACK --control --line tcp:localhost:7000'")
	}
	if spec.Stacks != nil {
		add(fuzzcmd.New(spec.Stacks), "--duration 10m --unreached", "STACK --seed 7 --runs 2000")
		add(runcmd.New(spec.descriptions), "STACK --list", "STACK --line tcp-listen:7000 --pcap link.pcapng")
	}
	add(decodecmd.New(spec.descriptions, spec.families, spec.monitors), "link.pcapng", "slot16.bin --format raw --as STACK")
	return root
}

// Main runs a command with the arguments of the process. It exits with 0 if all is well, with 1 if a
// test or a check has failed or the input is bad, and with 2 for wrong usage.
func Main(root *cobra.Command) { cli.Main(root) }

func (s Spec) targets() []fuzz.Target {
	if s.Stacks == nil {
		return nil
	}
	return s.Stacks()
}

func (s Spec) descriptions() (all []stack.Description) {
	for _, target := range s.targets() {
		all = append(all, target.Stack)
	}
	return all
}

func (s Spec) monitors() []monitor.Description {
	if s.Monitors == nil {
		return monitors.All()
	}
	return append(s.Monitors(), monitors.All()...)
}

func (s Spec) families() (all []codec.Family) {
	for _, families := range s.Messages {
		all = append(all, families()...)
	}
	for _, target := range s.targets() {
		all = append(all, target.Families...)
	}
	return all
}
