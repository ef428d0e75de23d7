package main

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// chunk is 20 ms of one time slot.
const chunk = 160

var mtp2Lengths = hdlc.Config{MinLength: 5, MaxLength: 278}

var hdlcTargets = []struct {
	workload       string
	decode, encode float64
}{{"fisu", 30, 20}, {"mixed", 5, 4}, {"long", 8, 6}}

// codec runs a workload through our HDLC, and keeps the results to be checked.
type codec struct {
	*workload
	chunk   int
	decoder *hdlc.Decoder
	encoder *hdlc.Encoder
	good    int
	encoded []byte
}

func newCodec(w *workload, chunk int) *codec {
	return &codec{workload: w, chunk: chunk, decoder: hdlc.NewDecoder(mtp2Lengths),
		encoder: hdlc.NewEncoder(mtp2Lengths), encoded: make([]byte, len(w.stream)+chunk)}
}

func (c *codec) decode() {
	c.decoder.Reset()
	good := 0
	for line := range slices.Chunk(c.stream, c.chunk) {
		good += goodFrames(c.decoder, line)
	}
	c.good = good
}

func goodFrames(decoder *hdlc.Decoder, line []byte) (good int) {
	decoder.Feed(line)
	for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
		if frame.Fault == hdlc.NoFault {
			good += frame.Count
		}
	}
	return good
}

// encode works as a transmitter does: a chunk is read as soon as it is there,
// and a long run of fill-in units is made a chunk at a time.
func (c *codec) encode() {
	encoder, out, chunk := c.encoder, c.encoded, c.chunk
	encoder.Reset()
	encoder.Flags(4)
	for _, run := range c.runs {
		left := run.count
		for left > chunk {
			left -= encoder.Repeat(run.data, chunk)
			out = out[encoder.Read(out[:chunk]):]
		}
		encoder.Frames(run.data, left)
		for encoder.Buffered() >= chunk {
			out = out[encoder.Read(out[:chunk]):]
		}
	}
	encoder.Flags(4)
	encoder.Read(out)
}

func (c *codec) check() error {
	if c.good != c.frames {
		return fmt.Errorf("%s: decoded %d frames of %d", c.name, c.good, c.frames)
	}
	if !bytes.HasPrefix(c.encoded, c.stream) {
		return fmt.Errorf("%s: our stream differs from DAHDI's", c.name)
	}
	return nil
}

func (b *bench) hdlc() error {
	t := newTable("HDLC, MB/s of line octets",
		"work", "sigtab", "portable", "DAHDI", "SpanDSP", "libosmocore", "times DAHDI", "portable times DAHDI", "allocations")
	for _, target := range hdlcTargets {
		w, err := b.peer.workload(target.workload)
		if err != nil {
			return err
		}
		fast, portable := newCodec(w, chunk), newCodec(w, chunk)
		decode, decodeGo := &meter{work: fast.decode}, &meter{work: portable.decode, portable: true}
		encode, encodeGo := &meter{work: fast.encode}, &meter{work: portable.encode, portable: true}
		peers, err := b.race(w, decode, decodeGo, encode, encodeGo)
		if err != nil {
			return err
		}
		for _, c := range []*codec{fast, portable} {
			if err := c.check(); err != nil {
				return err
			}
		}
		row := func(direction string, fast, portable *meter, target float64, spandsp, osmo string) {
			ours := fast.speed(len(w.stream))
			oursGo := portable.speed(len(w.stream))
			dahdi := peers[direction+" dahdi"]
			t.row(direction+" "+w.name, whole(ours), whole(oursGo), whole(dahdi), spandsp, osmo,
				against(ours/dahdi, target), against(oursGo/dahdi, 1), fast.allocations())
		}
		row("decode", decode, decodeGo, target.decode, whole(peers["decode spandsp"]), whole(peers["decode osmo"]))
		row("encode", encode, encodeGo, target.encode, "-", "-")
	}
	return t.Flush()
}

// chunks shows what small reads cost; DAHDI's speed does not depend on them.
func (b *bench) chunks() error {
	sizes := []int{8, 32, 4096}
	columns := []string{"work"}
	for _, size := range sizes {
		columns = append(columns, strconv.Itoa(size)+" octets")
	}
	t := newTable("HDLC by chunk size, times DAHDI", columns...)
	for _, target := range hdlcTargets {
		w, err := b.peer.workload(target.workload)
		if err != nil {
			return err
		}
		var codecs []*codec
		var meters []*meter
		for _, size := range sizes {
			c := newCodec(w, size)
			codecs = append(codecs, c)
			meters = append(meters, &meter{work: c.decode}, &meter{work: c.encode})
		}
		peers, err := b.race(w, meters...)
		if err != nil {
			return err
		}
		for offset, direction := range []string{"decode", "encode"} {
			cells := []string{direction + " " + w.name}
			for i, c := range codecs {
				if err := c.check(); err != nil {
					return err
				}
				cells = append(cells, fmt.Sprintf("%.1f", meters[2*i+offset].speed(len(w.stream))/peers[direction+" dahdi"]))
			}
			t.row(cells...)
		}
	}
	return t.Flush()
}
