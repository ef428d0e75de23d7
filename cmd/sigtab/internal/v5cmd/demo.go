package v5cmd

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/report"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

func newDemoCommand() *cobra.Command {
	var pcap string
	command := &cobra.Command{
		Use:   "demo",
		Short: "Show start-up, a call and a protection switch between both sides",
		Long: `Run an access network and a local exchange on two simulated E1 links, in virtual
time, and draw what passes between them. L1 and L2 are the links. RR frames are
left out of the ladder, but not out of --pcap.`,
		Example: "  sigtab v5 demo\n  sigtab v5 demo --pcap demo.pcapng",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) (err error) {
			d := &demo{access: newEnd(accessSide), exchange: newEnd(exchangeSide), ladder: report.NewLadder(command.OutOrStdout(), "AN", "LE")}
			log := service.NewLog(command.ErrOrStderr())
			defer func() { err = log.Finish(err) }()
			describe := func(channel int) capture.Channel { return describeChannel(d.exchange.linkIDs, channel) }
			recording, err := service.Record(pcap, log, describe, true)
			if err != nil {
				return err
			}
			d.exchange.line.Tap = recording.Tap()
			if err = d.join(); err == nil {
				err = d.play()
			}
			return errors.Join(err, d.ladder.Flush(), recording.Finish())
		},
	}
	command.Flags().StringVar(&pcap, "pcap", "", "record every C-channel in this pcapng `FILE`")
	return command
}

type demo struct {
	access, exchange *end
	pair             *sim.Pair
	ladder           *report.Diagram
	events           []notation.Term // of the exchange, since the step began
}

func (d *demo) join() (err error) {
	if err := errors.Join(d.access.provision(nil), d.exchange.provision(nil)); err != nil {
		return err
	}
	record := d.exchange.line.Tap
	d.exchange.line.Tap = func(event wire.Event) {
		d.draw(event)
		if record != nil {
			record(event)
		}
	}
	d.exchange.listen = func(event notation.Term) {
		d.events = append(d.events, event)
		d.add(tester.Indication, event.String())
	}
	d.pair, err = sim.Join(sim.End{Line: &d.access.line, Stack: d.access.stack}, sim.End{Line: &d.exchange.line, Stack: d.exchange.stack}, sim.Options{})
	return err
}

func (d *demo) add(kind tester.Kind, text string) {
	d.ladder.Add(tester.Exchange{Time: d.exchange.line.Now(), Kind: kind, Text: text, Count: 1})
}

func (d *demo) draw(event wire.Event) {
	f := dissect.Decode(dissect.Format{Protocol: capture.V5}, event.Data)
	if event.Fault != hdlc.NoFault || f.Link.Name == "RR" {
		return
	}
	kind := tester.Sent
	text := f.Message.String()
	if event.Sent {
		kind = tester.Received
	}
	if f.Message.Name == "" {
		text = fmt.Sprintf("%s address=%d", f.Link.Name, f.Envelope)
	}
	for range event.Count {
		d.add(kind, fmt.Sprintf("L%d %s", d.exchange.linkIDs[event.Channel/wire.SlotsPerLink], text))
	}
}

func (d *demo) play() error {
	const port, primaryChannel = 1, 16
	atAccess := func(order string) func() error { return func() error { return d.access.order(order) } }
	for _, step := range []struct {
		note    string
		do      func() error
		awaited string // at the exchange
	}{
		{"Both ends start", func() error { return nil }, "PortUnblocked"},
		{"AN: port 1 goes off hook", atAccess("OffHook 1"), "Seized"},
		{"AN: port 1 dials 4", atAccess("Dial 1 4"), "Digit"},
		{"AN: port 1 dials 2", atAccess("Dial 1 2"), "Digit"},
		{"Slot 16 of link 1 is cut", func() error {
			d.access.line.Cut(primaryChannel, true)
			d.exchange.line.Cut(primaryChannel, true)
			return nil
		}, "SwitchedOver"},
		{"The call still has its bearer; AN: port 1 goes on hook", func() error {
			if _, connected := d.exchange.slots[circuit{port: port}]; !connected {
				return errors.New("the call has lost its bearer")
			}
			return d.access.order("OnHook 1")
		}, "BearerReleased"},
	} {
		d.events = nil
		d.add(tester.Note, step.note)
		if err := step.do(); err != nil {
			return err
		}
		came := func() bool {
			return slices.ContainsFunc(d.events, func(event notation.Term) bool { return event.Name == step.awaited })
		}
		if !d.pair.RunUntil(came, time.Minute) {
			return fmt.Errorf("the local exchange did not report %s", step.awaited)
		}
		d.pair.Run(time.Second)
	}
	return nil
}

func (e *end) order(text string) error {
	order, err := notation.Parse(text)
	if err != nil {
		return err
	}
	return e.stack.Instance().Order(order)
}
