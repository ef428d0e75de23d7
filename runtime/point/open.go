package point

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// block costs half of what the driver's own does, for some 3 ms more from end to end.
	block = 4 * time.Millisecond
	// farewell is how long the far end is told of the end before the lines close.
	farewell = 50 * time.Millisecond
	// longestChangeover is more than T1 and T2 of Q.704 together.
	longestChangeover = 10 * time.Second
)

// Options describes a point. What it leaves out has the protocol's default.
type Options struct {
	// PointCode is the own point code: decimal, or 3-8-3 for ITU and 8-8-8 for ANSI.
	PointCode string
	// Adjacent makes each line a link to that point, with link codes that count from 0.
	Adjacent string
	// Settings are those of the protocol, such as {Name: "variant", Value: "ANSI"} or {Name:
	// "links.1.kind", Value: "M2PA"}. They apply after the fields above.
	Settings []notation.Field
	// Tap sees every frame, with its link as the channel, and Logger every transition at debug level.
	// They hold up the lines, so they must not block.
	Tap    func(wire.Event)
	Logger *slog.Logger
}

// level3 is what a point needs of its stack, beside the indications.
type level3 interface {
	wire.Stack
	Start() error
	Stop() error
	Transfer(dpc, si, sls, priority int, data []byte) error
	Activate(link int) error
	Deactivate(link int) error
	Inhibit(link int) error
	Uninhibit(link int) error
	ReceiveCongestion() error
	ReceiveCongestionCeases() error
	Accessible(dpc int) bool
	LinkInService(link int) bool
	LinkAvailable(link int) bool
	LinkInhibited(link int) bool
	Drained() bool
	ShouldWait(dpc, sls, priority int) bool
	PointCode(spelling string) int
	Spelling(code int) string
}

// Open starts a point with one link on each line, such as "tcp-listen:7000", "sctp:stp:3565" or
// "dahdi:16". It waits neither for peers nor for the links to align. The context bounds the opening only.
func Open(ctx context.Context, protocol stack.Description, options Options, lines ...string) (*Point, error) {
	p := &Point{events: newEvents()}
	instance, err := protocol.New(options.settings(len(lines)), &p.line, p.indicate)
	if err != nil {
		return nil, err
	}
	var fits bool
	p.stack, fits = instance.(level3)
	if !fits {
		return nil, fmt.Errorf("the stack %s lacks the orders and queries of MTP3", protocol.Name)
	}
	p.readCodes(instance)
	p.line.Tap = options.Tap
	p.counters.LinkFailures = make([]int, len(lines))
	if options.Logger != nil {
		instance.SetLogger(options.Logger)
	}
	p.driver, err = live.Connect(ctx, &p.line, p.stack, live.Options{Reconnect: true, Block: block, Watch: p.watch}, lines...)
	if err != nil {
		return nil, err
	}
	p.do(func() { _ = p.stack.Start() }) // never refused
	return p, nil
}

func (o Options) settings(links int) (settings []notation.Field) {
	if o.PointCode != "" {
		settings = append(settings, notation.Field{Name: "pointCode", Value: o.PointCode})
	}
	for link := 0; o.Adjacent != "" && link < links; link++ {
		settings = append(settings,
			notation.Field{Name: fmt.Sprintf("links.%d.adjacent", link), Value: o.Adjacent},
			notation.Field{Name: fmt.Sprintf("links.%d.code", link), Value: strconv.Itoa(link)})
	}
	return append(settings, o.Settings...)
}

func (p *Point) readCodes(instance stack.Instance) {
	own, _ := instance.Setting("pointCode")
	p.code = p.stack.PointCode(own)
	for _, path := range []string{"links.%d.adjacent", "routes.%d.destination"} {
		for entry := 0; ; entry++ {
			spelling, found := instance.Setting(fmt.Sprintf(path, entry))
			if !found {
				break
			}
			p.destinations = append(p.destinations, p.stack.PointCode(spelling))
		}
	}
	slices.Sort(p.destinations)
	p.destinations = slices.Compact(p.destinations)
}

// Close takes the links out of service, tells the far end so, and closes the lines. The messages
// that the point held are named by events; call Flush first to have them delivered.
func (p *Point) Close() {
	p.closing.Do(func() {
		p.do(func() {
			p.closed = true
			_ = p.stack.Stop() // never refused
			until := p.line.Now() + farewell
			_ = p.driver.Yield(context.Background(), func() bool { return p.line.Now() >= until }) // only Close ends the driver
		})
		p.driver.Close()
		// The changeovers give up what the links hold when their timers run out, and nobody need wait for that.
		p.do(func() { p.stack.Advance(p.line.Now() + longestChangeover) })
		p.events.Close()
	})
}
