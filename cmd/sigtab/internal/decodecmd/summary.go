package decodecmd

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/generated/mtp2/su"
)

// summary counts frames.
type summary struct {
	out     *bufio.Writer
	json    bool
	tallies []*tally
	alarms  int
}

type tally struct {
	frames, octets, malformed int64
	units                     [su.UnitMSU + 1]int64 // kinds, without the cost of a map
	kinds, faults             map[string]int64
}

type counts struct {
	Frames    int64            `json:"frames"`
	Octets    int64            `json:"octets"`
	Malformed int64            `json:"malformed"`
	Errors    int64            `json:"errors"`
	Kinds     map[string]int64 `json:"kinds"`
	Faults    map[string]int64 `json:"faults"`
}

type channelCounts struct {
	Channel   string `json:"channel,omitempty"`
	Direction string `json:"direction,omitempty"`
	Protocol  string `json:"protocol"`
	counts
}

func (s *summary) frame(a *arrival) {
	t := entry(&s.tallies, a.channel)
	count := int64(a.count)
	if a.fault != "" {
		increase(&t.faults, faultClass(a.fault), count)
		return
	}
	t.frames += count
	t.octets += count * int64(len(a.data))
	if a.channel.protocol == capture.MTP2 {
		var unit su.Unit
		if unit.Decode(a.data, a.channel.extended).Discard {
			t.malformed += count
		} else {
			t.units[unit.Kind] += count
		}
	} else if f := a.channel.dissect(a.data); f.Error != "" {
		t.malformed += count
	} else {
		increase(&t.kinds, f.Link.Name, count)
	}
}

const cutShort = "cut short"

// faultClass puts together the frames that a capture holds only in part, whatever their lengths.
func faultClass(fault string) string {
	if strings.HasSuffix(fault, "were captured") || strings.HasSuffix(fault, cutShort) {
		return cutShort
	}
	return fault
}

func increase(counts *map[string]int64, name string, by int64) {
	if *counts == nil {
		*counts = map[string]int64{}
	}
	if by > 0 {
		(*counts)[name] += by
	}
}

func (s *summary) line(_ time.Duration, alarms e1.Status) {
	if !alarms.Up() {
		s.alarms++
	}
}

func newCounts() counts { return counts{Kinds: map[string]int64{}, Faults: map[string]int64{}} }

func (c *counts) add(t *tally) {
	c.Frames = c.Frames + t.frames
	c.Octets = c.Octets + t.octets
	c.Malformed = c.Malformed + t.malformed
	for kind, count := range t.units {
		increase(&c.Kinds, su.UnitKind(kind).String(), count)
	}
	for kind, count := range t.kinds {
		c.Kinds[kind] += count
	}
	for fault, count := range t.faults {
		c.Faults[fault] += count
		c.Errors += count
	}
}

func (s *summary) finish(channels []*channel, _ time.Duration) error {
	total := newCounts()
	each := []channelCounts{}
	for _, c := range channels {
		own := channelCounts{c.name, c.directionName(), c.protocolName(), newCounts()}
		own.add(entry(&s.tallies, c))
		total.add(entry(&s.tallies, c))
		each = append(each, own)
	}
	if s.json {
		return json.NewEncoder(s.out).Encode(struct {
			counts
			Alarms   int             `json:"alarms"`
			Channels []channelCounts `json:"channels"`
		}{total, s.alarms, each})
	}
	fmt.Fprintf(s.out, "frames: %d\n", total.Frames)
	s.printParts(total.Kinds)
	s.printParts(map[string]int64{"malformed": total.Malformed})
	fmt.Fprintf(s.out, "octets: %d\nerrors: %d\n", total.Octets, total.Errors)
	s.printParts(total.Faults)
	if s.alarms > 0 {
		fmt.Fprintf(s.out, "alarms: %d\n", s.alarms)
	}
	for i, c := range channels {
		if len(channels) > 1 {
			fmt.Fprintf(s.out, "%s (%v): %d good, %d bad\n", cmp.Or(c.label(), "interface 0"), c.protocolName(), each[i].Frames, each[i].Errors)
		}
	}
	return nil
}

func (s *summary) printParts(parts map[string]int64) {
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if parts[name] > 0 {
			fmt.Fprintf(s.out, "  %s: %d\n", name, parts[name])
		}
	}
}
