package decodecmd

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/directions"
	"github.com/sigtab/sigtab/e1io/capture"
)

// guessingReader gives a protocol to the records of inputs that state none, such as plain hex and ERF.
type guessingReader struct {
	*decoding
	reader  *capture.Reader
	guesses map[port]guess
	ahead   []capture.Record
	end     error // what follows the records ahead
	said    string
}

type guess struct {
	reading
	// fromNetwork says that the frames marked as sent are those of a D-channel's network side.
	fromNetwork bool
}

func (g *guessingReader) next() (capture.Record, error) {
	g.readAhead(1)
	if len(g.ahead) == 0 {
		return capture.Record{}, g.end
	}
	record := g.ahead[0]
	if record.Protocol == 0 {
		g.complete(&record)
	}
	g.ahead = slices.Delete(g.ahead, 0, 1)
	return record, nil
}

func (g *guessingReader) readAhead(records int) {
	for g.end == nil && len(g.ahead) < records {
		var record capture.Record
		record, g.end = g.reader.Next()
		if g.end == nil {
			g.ahead = append(g.ahead, record)
		}
	}
}

func (g *guessingReader) complete(record *capture.Record) {
	found, ok := g.guesses[portOf(record)]
	if !ok {
		found = g.guess(record)
		g.guesses[portOf(record)] = found
	}
	record.Protocol, record.AnnexA = found.protocol, found.extended
	if found.line != nil {
		record.Dissector = found.line.As
	}
	if found.fromNetwork {
		record.Direction = directions.Reverse(record.Direction)
	}
}

func (g *guessingReader) guess(first *capture.Record) (found guess) {
	g.readAhead(2 * sampleSize)
	records := slices.DeleteFunc(slices.Clone(g.ahead), func(r capture.Record) bool {
		return portOf(&r) != portOf(first) || r.Protocol != 0 || r.Damage != "" || r.FCS == capture.BadFCS
	})
	var sample [][]byte
	for _, r := range records {
		sample = append(sample, r.Frame)
	}
	sample = slices.CompactFunc(sample, bytes.Equal)
	found.reading = g.likeliest(sample)
	if found.protocol == capture.MTP2 {
		found.extended = first.AnnexA // the reader has cut off any FCS to suit that
	}
	found.fromNetwork = loggedByNetwork(found.protocol, records)
	text := "reading the frames as " + found.String()
	if !found.suitsHalf(sample) {
		text = "warning: " + text + ", though no protocol fits most of them; --as names another"
	}
	if g.protocol == 0 && text != g.said {
		if g.said != "" {
			g.note("%s: %s", printable(cmp.Or(channelName(first), "interface 0")), text)
		} else {
			g.note("%s", text)
		}
		g.said = text
	}
	return found
}

// loggedByNetwork goes by the C/R bit. What an end sends is the better witness, as the far end may be set up as the same side.
func loggedByNetwork(protocol capture.Protocol, records []capture.Record) bool {
	for _, direction := range []capture.Direction{capture.Sent, capture.Received} {
		for _, r := range records {
			if shown := directions.ByCommandBit(protocol, r.Frame); r.Direction == direction && shown != capture.Unknown {
				return shown != direction
			}
		}
	}
	return false
}
