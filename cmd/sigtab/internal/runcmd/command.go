// Package runcmd is for sigtab itself. It is "sigtab run": any stack on real lines, driven by text.
package runcmd

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/recording"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester/control"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec/config"
	"github.com/sigtab/sigtab/spec/source"
)

const long = `Run puts a stack on real lines. It does only what it is told: each line of standard input is an
order, written as in a test purpose, and each indication is a line of standard output. --list
shows both.

The stack runs until a signal comes or the line closes. The status is 1 if an order was refused,
an indication was lost to a slow reader, or the tables met a fault.`

type options struct {
	lines, set           []string
	config, pcap, until  string
	list, trace, control bool
}

// New returns the command. It asks for the stacks only when it runs.
func New(stacks func() []stack.Description) *cobra.Command {
	var o options
	command := &cobra.Command{
		Use: "run [STACK] --line LINE", Short: "Run any stack on real lines, with orders and indications as text", Long: long, Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, names []string) error {
			description, err := choose(stacks(), names)
			if err != nil {
				return err
			}
			return o.execute(command, description)
		},
	}
	flags := command.Flags()
	flags.StringArrayVar(&o.lines, "line", nil, "a `LINE` such as tcp:HOST:PORT, tcp-listen:PORT or dahdi:CHANNEL; once for each line or E1 link")
	flags.StringVar(&o.config, "config", "", "read settings from this YAML `FILE`")
	flags.StringArrayVar(&o.set, "set", nil, "one setting as `NAME=VALUE`, which overrides the file; repeatable")
	flags.StringVar(&o.pcap, "pcap", "", "record both directions in this pcapng `FILE`")
	flags.StringVar(&o.until, "until", "", "end after the first `INDICATION` with this name")
	flags.BoolVar(&o.list, "list", false, "list the orders and indications, and run nothing")
	flags.BoolVar(&o.trace, "trace", false, "log every transition of the tables")
	flags.BoolVar(&o.control, "control", false, "be the equipment of \"test --iut\": take orders as JSON lines")
	command.MarkFlagsOneRequired("line", "list")
	command.MarkFlagsMutuallyExclusive("control", "until")
	return command
}

func choose(all []stack.Description, names []string) (stack.Description, error) {
	var known []string
	for _, description := range all {
		known = append(known, description.Name)
	}
	if len(names) == 0 && len(all) == 1 {
		return all[0], nil
	}
	if len(names) == 0 {
		return stack.Description{}, cli.Usagef("name one of the stacks %s", strings.Join(known, ", "))
	}
	i := slices.Index(known, names[0])
	if i < 0 {
		return stack.Description{}, cli.Usagef("there is no stack %q, only %s%s", names[0], strings.Join(known, ", "), source.Suggest(names[0], known))
	}
	return all[i], nil
}

func (o *options) execute(command *cobra.Command, description stack.Description) (err error) {
	if o.list {
		return list(command.OutOrStdout(), description)
	}
	if o.until != "" && !slices.ContainsFunc(description.Indications, func(s stack.Signature) bool { return s.Name == o.until }) {
		return cli.Usagef("--until: %s has no indication %q; --list shows them", description.Name, o.until)
	}
	settings, reference, err := o.settings(description)
	if err != nil {
		return err
	}
	if err := o.checkLines(description.Name, reference); err != nil {
		return err
	}
	log := service.NewLog(command.ErrOrStderr())
	defer func() { err = log.Finish(err) }()
	lines := recording.Of(description.Name, reference)
	network, _ := lines.Network()
	capture, err := service.Record(o.pcap, log, lines.Channel, network)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, capture.Finish()) }()
	equipment := control.Equipment{Stack: description, Settings: settings, Lines: o.lines, Logger: log.Stack(o.trace)}
	if record := capture.Tap(); record != nil {
		equipment.Tap = func(event wire.Event) { record(lines.Prefixed(event)) }
	}
	if o.control {
		return control.Serve(command.Context(), equipment, command.InOrStdin(), command.OutOrStdout())
	}
	c := console{Equipment: equipment, until: o.until, log: log}
	return c.run(command.Context(), command.InOrStdin(), command.OutOrStdout())
}

// settings gathers the file's settings and then the flags'. It returns a stack that has them, and never runs.
func (o *options) settings(description stack.Description) (settings []notation.Field, reference stack.Instance, err error) {
	given, err := cli.Settings(o.set)
	if err != nil {
		return nil, nil, err
	}
	var file *config.File
	if o.config != "" {
		if file, err = config.Read(o.config); err != nil {
			return nil, nil, err
		}
	}
	return service.Settings(description, file, given)
}

func (o *options) checkLines(name string, reference stack.Instance) error {
	wanted := max(len(wire.Layouts(reference)), reference.Layout().Links)
	if wanted == 0 {
		return cli.Usagef("the stack %s has no line to run on", name)
	}
	if len(o.lines) != wanted {
		return cli.Usagef("with these settings the stack %s takes %d --line, not %d", name, wanted, len(o.lines))
	}
	for _, text := range o.lines {
		if _, err := line.Parse(text); err != nil {
			return err
		}
	}
	return nil
}

func list(out io.Writer, description stack.Description) error {
	var text strings.Builder
	section := func(heading string, signatures []stack.Signature) {
		fmt.Fprintln(&text, heading)
		for _, signature := range signatures {
			fmt.Fprint(&text, "  ", signature.Name)
			for _, parameter := range signature.Parameters {
				fmt.Fprintf(&text, " %s=<%s>", parameter.Name, parameter.Type)
			}
			fmt.Fprintln(&text, strings.TrimRight("  "+signature.Doc, " "))
		}
	}
	section("Orders:", description.Orders)
	section("Indications:", description.Indications)
	_, err := io.WriteString(out, text.String())
	return err
}
