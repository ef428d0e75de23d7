package decodecmd

import (
	"cmp"
	"slices"
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/directions"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/monitor"
)

// A link is the channels that hold one signalling link or D-channel.
type link struct {
	index    int
	channels []*channel
	// sorter gives the frames their directions, if the input mixes both and marks neither.
	sorter directions.Sorter
	// both says that the sorter has seen both directions.
	both bool
	// tapped has the direction of each channel, if they come from two ports.
	tapped  map[*channel]capture.Direction
	merging *directions.Merging
	untimed bool

	// held has its good frames that the monitor has not yet seen.
	held    []*directions.Frame
	monitor *monitor.Link
	// watched says that the monitor knows the protocol.
	watched bool
	ends    [2]string
}

func (l *link) first() *channel { return l.channels[0] }

func (l *link) name() string {
	if l.tapped != nil {
		return l.channels[0].place() + " and " + l.channels[1].place()
	}
	return printable(l.first().name)
}

func (l *link) called() string { return cmp.Or(l.name(), "the input") }

func (l *link) merged() bool { return l.merging != nil && l.merging.Merged() }

// directionOf returns the direction of a channel's frames, unless that takes the sorter.
func (l *link) directionOf(c *channel) capture.Direction {
	switch {
	case l.tapped != nil:
		return l.tapped[c]
	case c.complete:
		return capture.Sent
	}
	return c.direction
}

// channelOf returns the channel that holds a direction, or else one that stands for the link.
func (l *link) channelOf(from capture.Direction) *channel {
	for _, c := range l.channels {
		if l.directionOf(c) == from {
			return c
		}
	}
	whole := *l.first()
	whole.direction = from
	if l.unmarked() || whole.complete {
		whole.direction = capture.Unknown
	}
	return &whole
}

func (l *link) unmarked() bool {
	return len(l.channels) == 1 && l.first().mayMix()
}

// oneWay reports whether the link is a port of a capture with only one direction.
func (l *link) oneWay() bool {
	return len(l.channels) == 1 && len(l.held) > 0 && !l.both && !l.first().complete && l.first().protocol != capture.Other
}

// input describes the recording to the monitor.
func (l *link) input() monitor.Input {
	c := l.first()
	input := monitor.Input{Untimed: l.untimed, Unmarked: l.unmarked(), Sparse: c.sparse, Complete: c.complete, Rate: c.rate, Extended: c.extended}
	for _, c := range l.channels {
		input.Precision = max(input.Precision, c.precision)
	}
	switch {
	case c.hasSides():
	case l.tapped != nil:
		input.Ends = [2]string{l.channelOf(capture.Sent).place(), l.channelOf(capture.Received).place()}
	case l.unmarked():
		input.Ends = [2]string{"end A", "end B"}
	}
	return input
}

// tap joins the link with the one that holds its other direction.
func (l *link) tap(other *link) {
	first, second := l.first(), other.first()
	from := cmp.Or(first.direction, capture.Sent)
	if first.hasSides() {
		from = cmp.Or(l.side(), directions.Reverse(other.side()), from)
	}
	l.channels = []*channel{first, second}
	l.sorter = nil
	l.tapped = map[*channel]capture.Direction{first: from, second: directions.Reverse(from)}
	l.untimed = l.untimed || other.untimed
}

// side returns the way that the frames of one direction of a D-channel went, by their C/R bit.
func (l *link) side() capture.Direction {
	for _, f := range l.held {
		if from := directions.ByCommandBit(l.first().protocol, f.Data); from != capture.Unknown {
			return from
		}
	}
	return capture.Unknown
}

// answers reports whether two ports hold the two directions of one link. If they are the only
// two of their kind, it is enough that nothing speaks against it.
func (l *link) answers(other *link, onlyTwo bool) (proven, likely bool) {
	first, second := l.first(), other.first()
	if first.protocol != second.protocol || first.extended != second.extended {
		return false, false
	}
	fit := directions.Compare(first.format(), l.held, other.held)
	opposite := first.direction == directions.Reverse(second.direction)
	if first.hasSides() && l.side() != capture.Unknown && other.side() != capture.Unknown {
		opposite = l.side() != other.side()
	}
	return fit.Proven(), onlyTwo && opposite && fit.Possible() && overlap(l.held, other.held)
}

// overlap reports whether two ports were recorded together, and not one after the other.
func overlap(first, second []*directions.Frame) bool {
	const longestTimer = 5 * time.Minute
	apart := func(earlier, later []*directions.Frame) time.Duration {
		return later[0].Time - earlier[len(earlier)-1].Time
	}
	return max(apart(first, second), apart(second, first)) < longestTimer
}

// joinTaps returns the links, with the ports that answer each other made into one.
func joinTaps(links []*link, note noteFunc) []*link {
	const neighbours = 32 // bounds the comparisons
	lone := slices.DeleteFunc(slices.Clone(links), func(l *link) bool { return !l.oneWay() })
	onlyTwo := len(lone) == 2 && len(links) == 2
	joined := map[*link]bool{}
	for i, l := range lone {
		for _, other := range lone[i+1 : min(i+1+neighbours, len(lone))] {
			if joined[l] || joined[other] || l.tapped != nil {
				continue
			}
			proven, likely := l.answers(other, onlyTwo)
			if proven || likely {
				l.tap(other)
				joined[other] = true
			}
			if likely && !proven {
				note("%s hold one direction each, and are taken for one link", l.name())
			}
		}
	}
	return slices.DeleteFunc(links, func(l *link) bool { return joined[l] })
}
