// Package mtp3cmd is "sigtab mtp3": a live signalling end point between lines and the standard streams.
package mtp3cmd

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/recording"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/point"
)

const long = `Mtp3 runs an SS7 signalling end point, with one link on each line. It aligns and tests the links,
shares the traffic among them, and opens a line again when it is lost. A point code is decimal,
or 3-8-3 for ITU and 8-8-8 for ANSI.

Each line of standard input is an MSU to send: its SIO, routing label and user data in hex. MSUs
are held until their destination is accessible. Each MSU received for a user part is a line of
standard output. A line may also be an order for a link, such as "inhibit 1", "uninhibit 1",
"deactivate 1" or "activate 1". Links count from 0.

The point runs until a signal comes. It then prints its counters and names the MSUs left
undelivered on standard error. The status is 1 if a line of input was refused.`

const example = `  sigtab mtp3 --point-code 2 --adjacent 1 --line tcp-listen:7000
  echo 85 02400010 0100 12 | sigtab mtp3 --point-code 1 --adjacent 2 --line tcp:localhost:7000 --until-eof
  sigtab mtp3 --point-code 2-100-3 --adjacent 2-100-1 --line dahdi:16 --line dahdi:47 --metrics 9464
  sigtab mtp3 --variant ansi --point-code 1-2-3 --adjacent 1-2-0 --line sctp:stp:3565 --link-code 4
  sigtab mtp3 --config docs/examples/point.yaml --pcap point.pcapng`

type options struct {
	pointCode, network, variant     string
	config, pcap, metrics           string
	lines, adjacent, linkCodes, set []string
	m2pa, untilEOF, trace           bool
}

// New returns the command.
func New() *cobra.Command {
	var o options
	command := &cobra.Command{
		Use: "mtp3 {--point-code N --adjacent N --line LINE... | --config FILE}", Short: "Run a live SS7 signalling end point",
		Long: long, Example: example, Args: cobra.NoArgs, RunE: o.run,
	}
	flags := command.Flags()
	flags.StringVar(&o.pointCode, "point-code", "", "the own point `CODE`")
	flags.StringSliceVar(&o.adjacent, "adjacent", nil, "the point `CODE` at the far end: one for all lines, or one for each")
	flags.StringArrayVar(&o.lines, "line", nil, "the `LINE` of a link, such as tcp:HOST:PORT, sctp-listen:PORT, seqpacket:PATH or dahdi:CHANNEL; repeatable")
	flags.StringSliceVar(&o.linkCodes, "link-code", nil, "the signalling link `CODE` of each line; by default those to one point count from 0")
	flags.StringVar(&o.network, "network", "national", "the network `INDICATOR`: international, international-spare, national or national-spare, or 0 to 3")
	flags.StringVar(&o.variant, "variant", "itu", "the `NAME` of the standard: itu for Q.704, or ansi for T1.111.4")
	flags.BoolVar(&o.m2pa, "m2pa", false, "run M2PA on every line; without this only SCTP lines do")
	flags.StringVar(&o.config, "config", "", "read the settings and the lines from this YAML `FILE`; flags override it")
	flags.StringArrayVar(&o.set, "set", nil, "any setting as `NAME=VALUE`, such as links.1.kind=M2PA or mtp2.pcr=true; repeatable")
	flags.StringVar(&o.pcap, "pcap", "", "record both directions of every link in this pcapng `FILE`")
	flags.StringVar(&o.metrics, "metrics", "", service.MetricsUsage)
	flags.BoolVar(&o.untilEOF, "until-eof", false, "end once standard input has ended and every MSU is acknowledged")
	flags.BoolVar(&o.trace, "trace", false, "log every transition of the tables")
	return command
}

func (o *options) run(command *cobra.Command, _ []string) (err error) {
	plan, err := o.provision(command.Flags().Changed)
	if err != nil {
		return err
	}
	log := service.NewLog(command.ErrOrStderr())
	defer func() { err = log.Finish(err) }()
	capture, err := service.Record(o.pcap, log, recording.Of("mtp3", plan.reference).Channel, false)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, capture.Finish()) }()
	chosen := point.Options{Settings: plan.settings, Tap: capture.Tap()}
	if o.trace {
		chosen.Logger = log.Stack(true)
	}
	return o.serve(command, log, plan, chosen)
}
