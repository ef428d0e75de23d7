package monitor

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Description describes a generated monitor. The generated package "monitors" lists them.
type Description struct {
	// Watches is the name by which captures show the protocol.
	Watches string
	// Ends names the senders of the directions Sent and Received, unless the input does.
	Ends [2]string
	// Follows, unless nil, describes the stack from which the monitor takes Settings and Ranges. It is never run.
	Follows  func() stack.Description
	Settings []string
	Ranges   []Range
	// New is nil for a protocol without a monitor.
	New func(settings []notation.Field, handlers Handlers) (Tables, error)
}

// Range is a setting of a monitor that holds the range of a timer of the followed stack, once that has the settings of Set too.
type Range struct {
	Name, Timer string
	Set         []notation.Field
}

// Tables is a generated monitor. Only generated code needs it.
type Tables interface {
	Frame(from capture.Direction, data []byte, count int, until time.Duration) error
	Damage(from capture.Direction, count int) error
	Condition(from capture.Direction, condition wire.Condition) error
	End() error
	Advance(now time.Duration)
	Deadline() (time.Duration, bool)
	Instance() stack.Instance
}

// Handlers takes what a generated monitor says. Only generated code needs it.
type Handlers struct {
	Finding   func(topic, kind string, from capture.Direction, what string)
	Closed    func(topic string)
	Malformed func(from capture.Direction, problem codec.Problem)
	Changed   func(part string, from capture.Direction, what string, working bool)
	Noted     func(what string)
	Judged    func(part string, health Health, cause string, wrong bool)
	SentLast  func(part string, from capture.Direction, what string)
}

// Find returns the first monitor that watches a protocol. If there is none, it returns one that reports only bad frames.
func Find(monitors []Description, protocol string) Description {
	if i := slices.IndexFunc(monitors, func(d Description) bool { return d.Watches == protocol }); i >= 0 {
		return monitors[i]
	}
	return Description{Watches: protocol}
}

// configure returns the settings of the monitor. Those given are the followed stack's, or else the monitor's own.
func (d Description) configure(input Input, given []notation.Field) ([]notation.Field, error) {
	settings := []notation.Field{
		{Name: "input.timed", Value: strconv.FormatBool(!input.Untimed)},
		{Name: "input.precision", Value: input.Precision.String()},
		{Name: "input.unmarked", Value: strconv.FormatBool(input.Unmarked)},
		{Name: "input.sparse", Value: strconv.FormatBool(input.Sparse)},
		{Name: "input.complete", Value: strconv.FormatBool(input.Complete)},
		{Name: "input.sent", Value: input.Ends[0]},
		{Name: "input.received", Value: input.Ends[1]},
	}
	if d.Follows == nil {
		return append(settings, d.own(given)...), nil
	}
	own := slices.DeleteFunc(d.own(given), func(f notation.Field) bool { return slices.Contains(d.Settings, f.Name) })
	theirs := slices.DeleteFunc(slices.Clone(given), func(f notation.Field) bool { return slices.Contains(own, f) })
	theirs = append(d.ofLine(input), theirs...)
	followed, err := d.follow(theirs)
	if err != nil {
		return nil, err
	}
	for _, name := range d.Settings {
		value, _ := followed.Setting(name)
		settings = append(settings, notation.Field{Name: name, Value: value})
	}
	for _, r := range d.Ranges {
		settings = append(settings, d.rangeOf(r, followed, theirs)...)
	}
	return append(settings, own...), nil
}

// own picks the settings that the monitor has. Any others are for a stack.
func (d Description) own(given []notation.Field) []notation.Field {
	plain, err := d.New(nil, Handlers{})
	return slices.DeleteFunc(slices.Clone(given), func(f notation.Field) bool {
		if err != nil {
			return false
		}
		_, has := plain.Instance().Setting(f.Name)
		return !has
	})
}

// ofLine returns what the input says of the line, as settings that the monitor shares with its stack.
func (d Description) ofLine(input Input) (settings []notation.Field) {
	if input.Rate != 0 && slices.Contains(d.Settings, "rate") {
		settings = append(settings, notation.Field{Name: "rate", Value: strconv.Itoa(input.Rate)})
	}
	if input.Extended && slices.Contains(d.Settings, "extended") {
		settings = append(settings, notation.Field{Name: "extended", Value: "true"})
	}
	return settings
}

func (d Description) follow(settings []notation.Field) (stack.Instance, error) {
	description := d.Follows()
	followed, err := description.New(settings, new(wire.Transceiver), nil)
	if err != nil {
		return nil, fmt.Errorf("the settings of %s: %w", description.Name, err)
	}
	return followed, nil
}

// rangeOf returns the settings of a range. It stays empty if the stack cannot have the settings that it asks for.
func (d Description) rangeOf(r Range, followed stack.Instance, settings []notation.Field) []notation.Field {
	if len(r.Set) > 0 {
		followed, _ = d.follow(slices.Concat(settings, r.Set))
	}
	var found stack.TimerRange
	if timed, ok := followed.(stack.Timed); ok {
		for _, candidate := range timed.TimerRanges() {
			if candidate.Path == "timers."+r.Timer {
				found = candidate
			}
		}
	}
	return []notation.Field{
		{Name: r.Name + ".name", Value: r.Timer},
		{Name: r.Name + ".least", Value: found.Min.String()},
		{Name: r.Name + ".most", Value: found.Max.String()},
	}
}

func (d Description) namedEnds(input Input) [2]string {
	return [2]string{cmp.Or(input.Ends[0], d.Ends[0]), cmp.Or(input.Ends[1], d.Ends[1])}
}
