package decodecmd

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/monitor"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
)

const (
	formatCapture = "capture"
	formatRaw     = "raw"
	formatE1      = "e1"
)

const (
	variantITU  = "itu"
	variantANSI = "ansi"
)

var rates = []int{4800, 56000, 64000, 1536000, 1984000}

type options struct {
	format, as, order, variant, html string
	slotLists, set                   []string
	rate                             int
	extended, json, summary, check   bool

	stacks   func() []stack.Description
	families func() []codec.Family
	monitors func() []monitor.Description

	protocol capture.Protocol // zero to work it out
	lines    []*stackLine
	chosen   *stackLine // by --as
	slots    []e1.Slots
	settings []notation.Field // of --set
}

// New returns the command, which reads the frames of these stacks and families beside the built-in ones.
func New(stacks func() []stack.Description, families func() []codec.Family, monitors func() []monitor.Description) *cobra.Command {
	o := options{stacks: stacks, families: families, monitors: monitors}
	command := &cobra.Command{
		Use:   "decode FILE",
		Short: "Decode or check a capture, a log, a raw time slot or an E1 recording",
		Long: `Decode MTP2, M2PA, LAPD, V5, or the frames of any stack. FILE is a capture (pcap,
pcapng or ERF), text with one frame a line in hex, a log of libss7, libpri or
Yate or, with --format, a raw recording. A FILE of - is standard input.

What is worked out from the input (check octets, protocol, time slots) is said
on standard error.`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			if err := o.settle(); err != nil {
				return err
			}
			return o.run(command, arguments[0])
		},
	}
	flags := command.Flags()
	choice := func(value *string, name, fallback, usage string, choices ...string) {
		flags.StringVar(value, name, fallback, usage)
		cobra.CheckErr(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
	}
	choice(&o.format, "format", formatCapture, "`form` of the input: capture (or log), raw (one channel) or e1 (a whole E1)", formatCapture, formatRaw, formatE1)
	choice(&o.as, "as", "", "read the frames as this `protocol`: mtp2, m2pa, lapd, v5, a stack or a family of messages (default: work it out)", "mtp2", "m2pa", "lapd", "v5")
	flags.StringArrayVar(&o.set, "set", nil, "one setting of the stack that --as names or of the link that is checked, as `NAME=VALUE`; repeatable")
	choice(&o.order, "order", "msb", "the `bit` of each recorded octet that is first on the line: msb or lsb", "msb", "lsb")
	choice(&o.variant, "variant", "", "the `standard` of the routing label and the timers: itu or ansi (default: by the labels, or else itu)", variantITU, variantANSI)
	flags.StringArrayVar(&o.slotLists, "slots", nil, "time `slots` of one E1 channel, such as 16 or 1-31; may be repeated (default: search)")
	flags.IntVar(&o.rate, "rate", 64000, "`bit/s` of a channel: 4800, 56000, 64000, 1536000 or 1984000")
	flags.BoolVar(&o.extended, "extended", false, "read MTP2 with the sequence numbers of Annex A")
	flags.BoolVar(&o.json, "json", false, "print one JSON object a line")
	flags.BoolVar(&o.summary, "summary", false, "print counts only")
	flags.BoolVar(&o.check, "check", false, "say whether each link is up and what went wrong, and exit with 1 if anything did")
	flags.StringVar(&o.html, "html", "", "check, and write a web page with each link's timeline and findings to `FILE`")
	command.MarkFlagsMutuallyExclusive("summary", "check")
	command.MarkFlagsMutuallyExclusive("summary", "html")
	return command
}

func (o *options) settle() error {
	o.check = o.check || o.html != ""
	if err := o.chooseProtocol(); err != nil {
		return err
	}
	o.variant = strings.ToLower(o.variant)
	switch {
	case o.format != formatCapture && o.format != formatRaw && o.format != formatE1:
		return cli.Usagef("--format takes capture, raw or e1, not %q", o.format)
	case o.variant != "" && o.variant != variantITU && o.variant != variantANSI:
		return cli.Usagef("--variant takes itu or ansi, not %q", o.variant)
	case o.order != "msb" && o.order != "lsb":
		return cli.Usagef("--order takes msb or lsb, not %q", o.order)
	case o.order != "msb" && o.format == formatCapture:
		return cli.Usagef("--order needs --format raw or e1")
	case !slices.Contains(rates, o.rate):
		return cli.Usagef("--rate takes 4800, 56000, 64000, 1536000 or 1984000, not %d", o.rate)
	case o.format == formatE1 && o.rate != 56000 && o.rate != 64000:
		return cli.Usagef("with --format e1, --rate is that of one time slot: 56000 or 64000")
	case len(o.slotLists) > 0 && o.format != formatE1:
		return cli.Usagef("--slots needs --format e1")
	case o.extended && o.as != "" && o.protocol != capture.MTP2:
		return cli.Usagef("--extended is for MTP2, not for --as %s", o.as)
	}
	var taken e1.Slots
	for _, list := range o.slotLists {
		slots, err := e1.ParseSlots(list)
		if err != nil {
			return cli.Usagef("--slots: %v", err)
		}
		if slots&taken != 0 {
			return cli.Usagef("--slots: slot %v is given twice", slots&taken)
		}
		o.slots = append(o.slots, slots)
		taken = taken | slots
	}
	return nil
}

func (o *options) run(command *cobra.Command, name string) error {
	out := bufio.NewWriterSize(command.OutOrStdout(), 1<<16)
	in, err := openInput(command, name, out)
	if err != nil {
		return err
	}
	defer in.close()
	var page *pageWriter
	if o.html != "" {
		page, err = newPageWriter(o.html, in.name)
		if err != nil {
			return err
		}
		defer page.frames.close()
	}
	d := &decoding{options: o, labels: map[port]*labelForm{}, note: func(format string, arguments ...any) {
		_ = out.Flush() // the writer keeps its error for the last Flush
		text := fmt.Sprintf(format, arguments...)
		fmt.Fprintln(command.ErrOrStderr(), text)
		if page != nil {
			page.keep(text)
		}
	}}
	d.sink = o.newSink(out, d.note, page)
	read := map[string]func(io.Reader) error{formatCapture: d.readCapture, formatRaw: d.readRaw, formatE1: d.readE1}[o.format]
	if err = read(in); err != nil {
		err = fmt.Errorf("%s: %w", in.name, err)
	}
	if command.Context().Err() != nil {
		d.note("warning: interrupted before the end of the input")
	}
	var verdict error
	if err == nil || len(d.channels) > 0 {
		verdict = d.sink.finish(d.channels, d.ended)
	}
	switch flushed := out.Flush(); {
	case flushed != nil:
		return flushed
	case errors.Is(err, capture.ErrNotCapture):
		return fmt.Errorf("%w; a raw recording needs --format raw or --format e1", err)
	case err != nil:
		return err
	}
	return verdict
}

func (o *options) newSink(out *bufio.Writer, note noteFunc, page *pageWriter) sink {
	switch {
	case o.check:
		return newJudge(o, note, &results{out, o.json, note}, page)
	case o.summary:
		return &summary{out: out, json: o.json}
	case o.json:
		return &jsonPrinter{out: out}
	}
	return &textPrinter{out: out}
}
