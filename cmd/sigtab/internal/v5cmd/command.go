// Package v5cmd is "sigtab v5": either end of a live V5.2 interface, and a demonstration of both.
package v5cmd

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/spec/config"
	"github.com/sigtab/sigtab/spec/source"
)

const long = `Run the %s side of a V5.2 interface, until a signal or the order "quit" comes.

Each line of standard input is an order, such as %s, "block link 2",
"identify 1", "switch over 1" or "status"; "help" lists them all. Each line of
standard output is an event. Lines that are lost are opened again.

The status is 1 if an order was refused.`

// New returns the command.
func New() *cobra.Command {
	command := &cobra.Command{
		Use:   "v5",
		Short: "Run a live V5.2 interface",
		Example: `  sigtab v5 demo
  sigtab v5 le --config docs/examples/le.yaml
  sigtab v5 an --config docs/examples/an.yaml`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return cli.Usagef("name what to run: le, an or demo") },
	}
	command.AddCommand(newEndCommand(exchangeSide), newEndCommand(accessSide), newDemoCommand())
	return command
}

type options struct {
	side                      *side
	config, pcap, metrics     string
	lines, bearers, dChannels []string
	json, trace, control      bool
}

func newEndCommand(side *side) *cobra.Command {
	o := options{side: side}
	command := &cobra.Command{
		Use:   side.name + " --config FILE",
		Short: "Run the " + side.title + " side",
		Long:  fmt.Sprintf(long, side.title, side.sampleOrders),
		Example: strings.ReplaceAll(`  sigtab v5 END --config END.yaml --pcap END.pcapng
  sigtab v5 END --config END.yaml --line e1d:0/0 --line e1d:0/1
  sigtab v5 END --config END.yaml --bearer 1=tcp-listen:7101 --bearer 2/5=tcp-listen:7205`, "END", side.name),
		Args: cobra.NoArgs,
		RunE: o.run,
	}
	flags := command.Flags()
	flags.StringVar(&o.config, "config", "", "the YAML `FILE` with the provisioning and the lines")
	flags.StringArrayVar(&o.lines, "line", nil, "a whole E1 `LINE` for each link in turn, in place of those of the file")
	flags.StringArrayVar(&o.bearers, "bearer", nil, "carry the octets of a PSTN port on a line, as `PORT=LINE`, or of a B-channel as PORT/CHANNEL=LINE; repeatable")
	flags.StringArrayVar(&o.dChannels, "d-channel", nil, "carry the LAPD frames of an ISDN port on a seqpacket or DAHDI HDLC line, as `PORT=LINE`; repeatable")
	flags.StringVar(&o.pcap, "pcap", "", "record every C-channel in this pcapng `FILE`")
	flags.StringVar(&o.metrics, "metrics", "", service.MetricsUsage)
	flags.BoolVar(&o.json, "json", false, "print each event as a JSON object")
	flags.BoolVar(&o.trace, "trace", false, "log every transition of the tables")
	flags.BoolVar(&o.control, "control", false, "be the equipment of \"sigtab test --iut\": take orders and give events as its JSON lines")
	command.MarkFlagsMutuallyExclusive("control", "bearer")
	command.MarkFlagsMutuallyExclusive("control", "d-channel")
	command.MarkFlagsMutuallyExclusive("control", "metrics")
	cobra.CheckErr(command.MarkFlagRequired("config"))
	return command
}

func (o *options) run(command *cobra.Command, _ []string) (err error) {
	for _, text := range o.lines {
		if _, err := line.Parse(text); err != nil {
			return err
		}
	}
	file, err := config.Read(o.config)
	if err != nil {
		return err
	}
	e := newEnd(o.side)
	lines, err := o.provision(e, file)
	if err != nil {
		return err
	}
	log := service.NewLog(command.ErrOrStderr())
	defer func() { err = log.Finish(err) }()
	var recorded recordedLinks
	recording, err := service.Record(o.pcap, log, recorded.describe, e.side == exchangeSide)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, recording.Finish()) }()
	recorded.tap = recording.Tap()
	e.line.Tap = recorded.tapFor(e.linkIDs)
	if o.control {
		return o.obey(command, e, slices.Concat(file.Settings(), e.settingsForLines()), lines, log)
	}
	return o.serve(command, e, &recorded, log)
}

// linesOf reads the key "lines" of a file, which is told of each bad line.
func linesOf(listed *source.Node) (lines []string) {
	for _, item := range listed.List() {
		if _, err := line.Parse(item.Text()); err != nil && len(item.Entries) == 0 {
			item.Problem("%v", err)
		}
		lines = append(lines, item.Value)
	}
	return lines
}

// provision makes the end's stack, and returns its lines.
func (o *options) provision(e *end, file *config.File) (lines []string, err error) {
	listed := file.Take("lines")
	lines = linesOf(listed)
	e.lines = lines
	if len(o.lines) > 0 {
		e.lines = o.lines
	}
	if err := e.provision(file); err != nil {
		return nil, err
	}
	switch links := len(e.linkIDs); {
	case len(o.lines) == links:
		return o.lines, nil
	case len(o.lines) > 0:
		return nil, cli.Usagef("each link needs one --line, so %d and not %d", links, len(o.lines))
	case listed == nil:
		return nil, fmt.Errorf("%s: the key \"lines\" is missing; give a line for each link there, or with --line", o.config)
	case len(lines) != links:
		return nil, fmt.Errorf("%v: each link needs one line, so %d and not %d", listed.Position, links, len(lines))
	}
	return lines, nil
}
