package v5cmd

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec/config"
)

// An end is one side's stack, and what its indications have said about bearers.
type end struct {
	side  *side
	stack v5Stack
	// newStack makes a stack of the present provisioning.
	newStack maker
	line     wire.Transceiver
	linkIDs  []int // in line order
	slots    map[circuit]place
	lines    []string // one for each link
	// listen, if set, is given every indication.
	listen func(notation.Term)
}

// A circuit is a PSTN port, which has channel 0, or a B-channel of an ISDN port.
type circuit struct{ port, channel int }

// A place is a time slot of the link with an identifier.
type place struct{ link, slot int }

func newEnd(side *side) *end { return &end{side: side, slots: map[circuit]place{}} }

// provision makes the stack, with the default settings if there is no file.
func (e *end) provision(file *config.File) (err error) {
	var settings config.Settable
	settings, e.newStack = e.side.defaults()
	if file != nil {
		if err := file.Apply(settings); err != nil {
			return err
		}
	}
	if err = e.makeStack(); err != nil && file != nil {
		return file.Locate(err)
	} else if err != nil {
		return err
	}
	e.linkIDs = e.column("links", "id")
	fields := e.settingsForLines()
	if fields == nil {
		return nil
	}
	for _, field := range fields {
		if err := settings.Set(field.Name, field.Value); err != nil {
			return err
		}
	}
	return e.makeStack()
}

func (e *end) makeStack() (err error) {
	e.line = wire.Transceiver{}
	e.stack, err = e.newStack(&e.line, e.indicate)
	return err
}

// settingsForLines tells the stack which links cannot be identified, because their lines have no Sa bits.
func (e *end) settingsForLines() (fields []notation.Field) {
	// A bad line, or one too many, is reported with its place elsewhere.
	for link, text := range e.lines[:min(len(e.lines), len(e.linkIDs))] {
		if address, err := line.Parse(text); err == nil && !address.Capabilities().SaBits {
			fields = append(fields, notation.Field{Name: fmt.Sprintf("links.%d.noSaBits", link), Value: "true"})
		}
	}
	return fields
}

func (e *end) indicate(term notation.Term) {
	switch c := (circuit{number(term, "port"), number(term, "channel")}); term.Name {
	case "BearerAllocated":
		e.slots[c] = place{number(term, "link"), number(term, "slot")}
	case "BearerReleased":
		delete(e.slots, c)
	}
	if e.listen != nil {
		e.listen(term)
	}
}

// number returns a field of an indication, or 0 if it has none.
func number(term notation.Term, name string) int {
	text, _ := term.Get(name)
	value, _ := strconv.Atoi(text)
	return value
}

func (e *end) setting(path string, arguments ...any) string {
	text, _ := e.stack.Instance().Setting(fmt.Sprintf(path, arguments...))
	return text
}

// column returns one number of each entry of a list in the configuration.
func (e *end) column(list, field string) (numbers []int) {
	for {
		value, err := strconv.Atoi(e.setting("%s.%d.%s", list, len(numbers), field))
		if err != nil {
			return numbers
		}
		numbers = append(numbers, value)
	}
}

// rangeOf returns which of the ranges of "pstn" or "isdn" ports holds an address, or -1.
func (e *end) rangeOf(kind string, address int) int {
	counts := e.column(kind, "count")
	for i, first := range e.column(kind, "first") {
		if address >= first && address < first+counts[i] {
			return i
		}
	}
	return -1
}

func describeChannel(linkIDs []int, channel int) capture.Channel {
	name := fmt.Sprintf("link %d slot %d", linkIDs[channel/wire.SlotsPerLink], channel%wire.SlotsPerLink)
	return capture.Channel{Name: name, Protocol: capture.V5}
}

// status describes the interface in the form of indications.
func (e *end) status() (terms []notation.Term) {
	add := func(name string, fill func(*codec.Text)) {
		text := codec.Text{Term: notation.Term{Name: name}}
		fill(&text)
		terms = append(terms, text.Term)
	}
	for _, id := range e.linkIDs {
		add("LinkStatus", func(t *codec.Text) { t.Int("link", id); t.Bool("operational", e.stack.LinkOperational(id)) })
	}
	for _, id := range e.column("channels", "id") {
		add("ChannelStatus", func(t *codec.Text) {
			t.Int("logical", id)
			t.Int("link", e.stack.CChannelLink(id))
			t.Int("slot", e.stack.CChannelSlot(id))
		})
	}
	for _, kind := range []string{"pstn", "isdn"} {
		ports, operational := e.countPorts(kind)
		add("PortStatus", func(t *codec.Text) {
			t.Bool("isdn", kind == "isdn")
			t.Int("ports", ports)
			t.Int("operational", operational)
		})
	}
	for _, c := range slices.SortedFunc(maps.Keys(e.slots), func(a, b circuit) int { return cmp.Or(a.port-b.port, a.channel-b.channel) }) {
		add("BearerStatus", func(t *codec.Text) {
			t.Int("port", c.port)
			t.Bool("isdn", c.channel != 0)
			t.Int("channel", c.channel)
			t.Int("link", e.slots[c].link)
			t.Int("slot", e.slots[c].slot)
		})
	}
	add("Status", func(t *codec.Text) {
		t.Bool("inService", e.stack.InService())
		t.Int("variant", e.stack.Variant())
		t.Int("slotsInUse", e.stack.SlotsInUse())
	})
	return terms
}

func (e *end) countPorts(kind string) (ports, operational int) {
	counts := e.column(kind, "count")
	for i, first := range e.column(kind, "first") {
		ports += counts[i]
		for port := first; port < first+counts[i]; port++ {
			operational += codec.Bit(e.stack.PortOperational(port, kind == "isdn"))
		}
	}
	return ports, operational
}
