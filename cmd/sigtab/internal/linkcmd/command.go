// Package linkcmd is "sigtab link": a live MTP2 or M2PA link between a line and the standard streams.
package linkcmd

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/recording"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/generated/m2pa"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/link"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester/control"
	"github.com/sigtab/sigtab/spec/config"
)

const long = `Link runs one signalling link: MTP2, or with --m2pa or an SCTP line M2PA. It starts to align at
once, and again after a failure.

Each line of standard input is an MSU to send: its SIO and SIF in hex. MSUs are held until the
link is in service. Each MSU received is a line of standard output. A reader that falls behind
makes the link say that it is busy.

The link runs until a signal comes or, without --reconnect, the line closes. It then prints its
counters and names the MSUs left undelivered on standard error. The status is 1 if a line of
input was no MSU.`

const example = `  sigtab link --line tcp-listen:7000
  echo 83 01 02 03 | sigtab link --line tcp:localhost:7000 --emergency --until-eof
  sigtab link --line tcp:gateway:7000 --reconnect --metrics 9464
  sigtab link --line dahdi:16 --pcr --set timers.T7=2s --pcap link.pcapng
  sigtab link --line e1d:0/0/1-31 --rate 1984000 --extended
  sigtab link --line sctp:stp:3565 --m2pa`

type options struct {
	line, pcap, config, metrics string
	emergency, untilEOF, trace  bool
	control, reconnect, m2pa    bool
	set                         []string
	// longest is the most octets that the link takes in an MSU.
	longest int
}

// settingFlags are the flags that stand for the setting of their name.
var settingFlags = []string{"pcr", "extended", "edition", "rate", "variant"}

// New returns the command.
func New() *cobra.Command {
	var o options
	command := &cobra.Command{
		Use: "link --line LINE", Short: "Run a live MTP2 or M2PA link", Long: long, Example: example, Args: cobra.NoArgs,
		RunE: o.run,
	}
	defaults, flags := mtp2.DefaultConfig(), command.Flags()
	flags.StringVar(&o.line, "line", "", "the `LINE`: seqpacket[-listen]:PATH, tcp:HOST:PORT, tcp-listen:[HOST:]PORT, sctp[-listen] likewise, dahdi:CHANNEL or e1d:INTERFACE/LINE/SLOT")
	flags.BoolVar(&o.emergency, "emergency", false, "prove the link for the short period")
	flags.BoolVar(&o.m2pa, "m2pa", false, "run M2PA in place of MTP2, on SCTP, TCP or seqpacket")
	flags.Bool("pcr", defaults.PCR, "use preventive cyclic retransmission in place of the basic method")
	flags.Bool("extended", defaults.Extended, "use the 12-bit sequence numbers of Annex A")
	flags.Int("edition", defaults.Edition, "the `YEAR` of Q.703: 1988 or 1996")
	flags.Int("rate", defaults.Rate, "`BITS` a second: 4800, 48000, 56000 or a multiple of 64000")
	flags.String("variant", "itu", "the `NAME` of the standard: itu for Q.703, or ansi for T1.111.3")
	flags.StringArrayVar(&o.set, "set", nil, "any setting as `NAME=VALUE`, such as timers.T7=1s or n2=8000; repeatable")
	flags.StringVar(&o.config, "config", "", "read settings from this YAML `FILE`; flags override it")
	flags.StringVar(&o.pcap, "pcap", "", "record both directions in this pcapng `FILE`")
	flags.BoolVar(&o.untilEOF, "until-eof", false, "end once standard input has ended and every MSU is acknowledged")
	flags.BoolVar(&o.reconnect, "reconnect", false, "open the line again when it closes or goes silent, in place of exiting")
	flags.StringVar(&o.metrics, "metrics", "", service.MetricsUsage)
	flags.BoolVar(&o.trace, "trace", false, "log every transition of the tables")
	flags.BoolVar(&o.control, "control", false, "be the equipment of \"sigtab test --iut\": do only what JSON lines on standard input order")
	for _, name := range []string{"emergency", "until-eof", "reconnect", "metrics"} {
		command.MarkFlagsMutuallyExclusive("control", name)
	}
	_ = command.MarkFlagRequired("line") // fails only for a flag that does not exist
	return command
}

func (o *options) run(command *cobra.Command, _ []string) (err error) {
	address, err := line.Parse(o.line)
	if err != nil {
		return err
	}
	o.m2pa = o.m2pa || address.Capabilities().Streams
	protocol, fields, reference, err := o.settings(command)
	if err != nil {
		return err
	}
	o.longest = longestMSU
	if text, found := reference.Setting("longestMSU"); found {
		o.longest, _ = notation.ParseInt(text) // the stack wrote it
	}

	log := service.NewLog(command.ErrOrStderr())
	defer func() { err = log.Finish(err) }()
	capture, err := service.Record(o.pcap, log, recording.Of(o.line, reference).Channel, false)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, capture.Finish()) }()
	chosen := link.Options{Settings: fields, Emergency: o.emergency, Reconnect: o.reconnect, Tap: capture.Tap()}
	if o.trace {
		chosen.Logger = log.Stack(true)
	}
	if o.control {
		equipment := control.Equipment{Stack: protocol, Settings: fields, Lines: []string{o.line}, Tap: chosen.Tap, Logger: chosen.Logger}
		return control.Serve(command.Context(), equipment, command.InOrStdin(), command.OutOrStdout())
	}
	return o.serve(command, log, address, protocol, chosen)
}

// settings chooses the protocol, and returns the settings of the file and the flags with a stack that has them.
func (o *options) settings(command *cobra.Command) (protocol stack.Description, fields []notation.Field, reference stack.Instance, err error) {
	protocol = mtp2.Describe()
	defaults := config.Settable(new(mtp2.DefaultConfig()))
	if o.m2pa {
		protocol = m2pa.Describe()
		defaults = new(m2pa.DefaultConfig())
	}
	var file *config.File
	if o.config != "" {
		if file, err = config.Read(o.config); err == nil {
			err = file.Apply(defaults)
		}
		if err != nil {
			return protocol, nil, nil, err
		}
	}
	given, err := o.givenSettings(command)
	if err != nil {
		return protocol, nil, nil, err
	}
	for _, field := range given {
		if err := defaults.Set(field.Name, field.Value); err != nil {
			return protocol, nil, nil, cli.Usagef("--set %w", err)
		}
	}
	fields, reference, err = service.Settings(protocol, file, given)
	return protocol, fields, reference, err
}

func (o *options) givenSettings(command *cobra.Command) (fields []notation.Field, err error) {
	for _, name := range settingFlags {
		switch flag := command.Flag(name); {
		case !flag.Changed:
		case !o.m2pa:
			fields = append(fields, notation.Field{Name: name, Value: flag.Value.String()})
		case name != "variant":
			return nil, cli.Usagef("--%s is for MTP2, and this link is M2PA", name)
		default:
			// M2PA is the same in both variants, so the name need only be one of them.
			if err := new(mtp2.Config).Set(name, flag.Value.String()); err != nil {
				return nil, cli.Usagef("--%w", err)
			}
		}
	}
	set, err := cli.Settings(o.set)
	return append(fields, set...), err
}
