package decodecmd

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/e1"
)

// jsonPrinter prints an object for every frame. Its keys come from the codecs, so no struct has them.
type jsonPrinter struct {
	out        *bufio.Writer
	head, body object
}

// object is the members of a JSON object, each followed by a comma.
type object []byte

func (o *object) key(name string) { *o = append(append(append(*o, '"'), name...), '"', ':') }

func (o *object) literal(name, value string) {
	o.key(name)
	*o = append(append(*o, value...), ',')
}

// text adds a string, unless it is empty.
func (o *object) text(name, value string) {
	if value != "" {
		o.quoted(name, value)
	}
}

func (o *object) quoted(name, value string) {
	quoted, _ := json.Marshal(value) // a string cannot fail
	o.literal(name, string(quoted))
}

func (o *object) layer(l dissect.Layer, taken ...string) {
	o.text("kind", l.Name)
	for _, field := range l.Fields {
		name := strings.ToLower(field.Name)
		kind := l.Type(field.Name)
		if slices.Contains(taken, name) {
			name = "field." + name
		}
		if kind == "int" || kind == "bool" {
			o.literal(name, field.Value)
		} else {
			o.quoted(name, field.Value)
		}
	}
}

func (p *jsonPrinter) frame(a *arrival) {
	c, o := a.channel, &p.body
	*o = (*o)[:0]
	o.literal("time", strconv.FormatFloat(seconds(a.time), 'f', -1, 64))
	o.text("channel", c.name)
	o.text("direction", c.directionName())
	o.text("protocol", c.protocolName())
	o.text("error", a.fault)
	if a.fault == "" {
		o.dissected(c.dissect(a.data))
	}
	o.key("hex")
	*o = append(hex.AppendEncode(append(*o, '"'), a.data), "\"}\n"...)
	for i := range int64(a.count) {
		p.head = append(p.head[:0], '{')
		p.head.literal("number", strconv.FormatInt(a.number+i, 10))
		_, _ = p.out.Write(append(p.head, *o...)) // the writer keeps its error
	}
}

func (o *object) dissected(f dissect.Frame) {
	if f.Envelope >= 0 {
		o.literal("envelope", strconv.Itoa(f.Envelope))
	}
	o.layer(f.Link, "number", "time", "channel", "direction", "protocol", "error", "warning", "hex")
	if f.Message.Family != nil {
		o.key("message")
		*o = append(*o, '{')
		o.text("protocol", f.Message.Protocol)
		o.layer(f.Message)
		*o = append((*o)[:len(*o)-1], "},"...)
	}
	o.text("error", f.Error)
	o.text("warning", f.Warning)
}

// seconds avoids the stray digits that Duration.Seconds gets from adding two parts.
func seconds(d time.Duration) float64 { return float64(d) / float64(time.Second) }

func (p *jsonPrinter) line(time.Duration, e1.Status) {}

func (p *jsonPrinter) finish([]*channel, time.Duration) error { return nil }
