package decodecmd

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A stackLine is one line of a stack of the spec, or a family that is read by itself.
type stackLine struct {
	stack.Capture
	// name is that of the stack or the family.
	name   string
	layout wire.Layout
}

// anyFrames is the default of a line in a spec.
var anyFrames = wire.Layout{Shortest: 3, Longest: 1024}

func (l *stackLine) protocol() capture.Protocol { return capture.ChannelAs(l.As).Protocol }

// linesOf describes the lines of a stack with those settings.
func linesOf(description stack.Description, settings []notation.Field) (lines []*stackLine, err error) {
	instance, err := description.New(settings, new(wire.Transceiver), nil)
	if err != nil {
		return nil, err
	}
	if captured, ok := instance.(stack.Captured); ok {
		for i, layout := range wire.Layouts(instance) {
			lines = append(lines, &stackLine{captured.LineCapture(i), description.Name, layout})
		}
	}
	return lines, nil
}

// findLines describes the spec's stacks. Only the one that --as names has the settings of --set.
func (o *options) findLines() error {
	settings, err := cli.Settings(o.set)
	if err != nil {
		return err
	}
	o.settings = settings
	for _, description := range o.stacks() {
		if description.Name != o.as {
			// A stack that needs settings is left out, unless it is asked for.
			lines, _ := linesOf(description, nil)
			o.lines = append(o.lines, lines...)
			continue
		}
		lines, err := linesOf(description, settings)
		if err != nil {
			return cli.Usagef("--as %s: %w; --set gives its settings", o.as, err)
		}
		o.lines = append(lines, o.lines...)
		settings = nil
	}
	if len(settings) > 0 && !o.check {
		return cli.Usagef("--set needs --check, or --as with the name of a stack")
	}
	return nil
}

// chooseProtocol settles what --as means: a stack, a format of captures, or a family.
func (o *options) chooseProtocol() error {
	if err := o.findLines(); err != nil || o.as == "" {
		return err
	}
	named := func(l *stackLine) bool { return l.name == o.as || l.As == o.as && l.protocol() == capture.Other }
	if i := slices.IndexFunc(o.lines, named); i >= 0 {
		o.chosen = o.lines[i]
		format := capture.ChannelAs(o.chosen.As)
		o.protocol = format.Protocol
		o.extended = o.extended || format.AnnexA
		if o.protocol == capture.Other && o.chosen.Family == nil {
			return cli.Usagef("--as %s: the stack decodes nothing that its line brings", o.as)
		}
		return nil
	}
	if format := capture.ChannelAs(o.as); format.Protocol != capture.Other {
		o.protocol = format.Protocol
		o.extended = o.extended || format.AnnexA
		return nil
	}
	families := o.families()
	if i := slices.IndexFunc(families, func(f codec.Family) bool { return strings.EqualFold(f.Name, o.as) }); i >= 0 {
		name := strings.ToLower(o.as)
		o.protocol = capture.Other
		o.chosen = &stackLine{stack.Capture{As: name, Family: &families[i]}, name, anyFrames}
		o.lines = append(o.lines, o.chosen)
		return nil
	}
	return cli.Usagef("--as takes %s or the name of a family of messages, not %q", strings.Join(o.protocolNames(), ", "), o.as)
}

func (o *options) protocolNames() []string {
	names := []string{capture.MTP2.String(), capture.M2PA.String(), capture.LAPD.String(), capture.V5.String()}
	for _, description := range o.stacks() {
		if !slices.Contains(names, description.Name) {
			names = append(names, description.Name)
		}
	}
	return names
}

// ownLines returns the lines whose frames only the spec can decode.
func (o *options) ownLines() []*stackLine {
	return slices.DeleteFunc(slices.Clone(o.lines), func(l *stackLine) bool { return l.Family == nil || l.protocol() != capture.Other })
}

// lineFor returns the line whose family reads frames of a protocol, or nil where the built-in layers do.
// Signal units are read by the spec's own family, which a variant may have changed.
func (o *options) lineFor(protocol capture.Protocol, dissector string) *stackLine {
	if protocol != capture.Other && protocol != capture.MTP2 {
		return nil
	}
	if o.chosen != nil {
		return o.chosen
	}
	for _, l := range o.lines {
		if l.Family != nil && l.protocol() == protocol && (protocol != capture.Other || l.As == dissector) {
			return l
		}
	}
	return nil
}

func (c *channel) protocolName() string {
	if c.protocol == capture.Other {
		return c.line.As
	}
	return c.protocol.String()
}

func (c *channel) format() dissect.Format {
	format := dissect.Format{Protocol: c.protocol, Extended: c.extended, Label: c.labels.form}
	if c.line != nil {
		format.Units = c.line.Family
	}
	return format
}

func (c *channel) dissect(data []byte) dissect.Frame {
	if c.protocol == capture.Other {
		return dissect.As(c.line.Family, data, c.line.Options...)
	}
	return dissect.Decode(c.format(), data)
}
