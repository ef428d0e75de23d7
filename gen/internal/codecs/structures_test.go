package codecs_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

// parts are what the random structures nest. Each is held by Uses, since a group must be held by something.
const parts = `
messages: p
uses: [other]
errors: {UnknownElement: drop}
enums: {Closed: {values: {A: 1, B: 2}}, Open: {open: true, values: {C: 3}}}
groups:
  Pair: {layout: [{8-1: x}, {8-5: spare, 4-1: y}], fields: {x: {range: [1, 200]}}}
  Tail: {layout: [{8-1: x}, {text: name, length: [0, 9]}]}
  Wide: {options: [wide], layout: [{if: wide, then: [{16-1: x}], else: [{8-1: x}]}]}
  Padded: {align: 4, layout: [{8-1: size}, {bytes: value, length: [0, 6]}], fields: {size: {measures: all}}}
families:
  TLV:
    header: [{16-13: kind, 12-1: size}]
    fields: {size: {measures: rest}}
    kinds: {One: {code: 1, layout: [{group: pair Pair}]}, Other: {otherwise: tag, layout: [{bytes: value, length: [0, 5]}]}}
  Elements: {elements: {e: {id: 1, layout: [{group: tail Tail}]}, d: {id: 2, layout: [{digits: d}]}}, kinds: {K: {optional: [e, d]}}}
  Uses: {options: [wide], kinds: {K: {layout: [{group: a Wide}, {group: b Padded}]}}}
`

func TestRandomStructuresRoundTrip(t *testing.T) {
	peertest.OnlyInCI(t, "compiles many codecs")
	const families = 20
	spec := folder{}
	a := &author{Rand: rand.New(rand.NewPCG(*seed, 1))}
	require.Empty(t, spec.offer(t, "{messages: other, families: {Far: {header: [{8-1: kind}], kinds: {K: {code: 1, layout: [{8-1: x}]}}}}}"))
	require.Empty(t, spec.offer(t, parts))
	base := maps.Clone(spec)
	for len(spec) < len(base)+families {
		if text := (&builder{author: a}).family(); maps.Clone(base).offer(t, text) == nil {
			require.Empty(t, spec.offer(t, text))
			t.Log(text)
		}
	}
	spec.run(t, "test")
}

// builder writes one family with lengths, lists, pointers and the like.
type builder struct {
	*author
	details []string
}

func (b *builder) computed(rule string) string {
	name := b.name("n")
	b.details = append(b.details, name+": {"+rule+"}")
	return name
}

// span returns the words that describe a span, each followed by a comma, and the span's keys.
func (b *builder) span() (before, keys string) {
	name := b.name("s")
	ends := []string{"", "prefix", "prefix", "measured"}
	switch b.IntN(5) {
	case 0:
		keys = "bytes: " + name
		ends = append(ends, "length: 3", "until: 0", "bits")
	case 1:
		keys = "text: " + name
		ends = append(ends, "length: 4, fill: 0x20", "until: 0x0a", "length: [1, 5], prefix: 1")
	case 2:
		keys = "digits: " + name + b.oneOf("", ", first: high")
		ends = append(ends, "length: 3", "counted", "parity")
	case 3:
		keys = "group: " + name + b.oneOf(" Pair", " Tail", " Wide", " Padded", " TLV", " Elements", " other.Far")
	default:
		keys = "repeat: " + name + b.oneOf(" Pair", " Padded", " TLV") + ", limit: " + b.oneOf("3", "[1, 2]", "[2, 2]")
		ends = append(ends, "counted", "until: 0", "until: 0, prefix: 1")
	}
	switch end := b.oneOf(ends...); end {
	case "":
		return "", keys
	case "prefix":
		return "", keys + b.oneOf(", prefix: 1", ", prefix: 2, order: little")
	case "measured":
		return fmt.Sprintf("{16-13: spare, 12-1: %s}, ", b.computed("measures: "+name+b.oneOf("", ", offset: 2"))), keys
	case "counted":
		return fmt.Sprintf("{8-3: %s, 2-1: 1}, ", b.computed("counts: "+name)), keys
	case "parity":
		return fmt.Sprintf("{8: %s, 7-1: spare}, ", b.computed("parity: "+name)), keys + ", prefix: 1"
	case "bits":
		return fmt.Sprintf("{8-1: %sbits}, ", name), keys + ", bits: " + name + "bits"
	default:
		return "", keys + ", " + end
	}
}

func (b *builder) structure(depth int) string {
	return b.some(3, func(int) string {
		on := b.name("on")
		switch choice := b.IntN(12); {
		case choice == 0:
			return b.oneOf("{64-1: "+on+"}", "{64: "+on+" bool, 63-41: 5, 40-1: "+b.name("a")+", order: little}", "{64-61: 0xf, 60-1: "+on+"}")
		case choice == 1 && depth > 0:
			return fmt.Sprintf(`{8-1: %s%s}, {switch: %[1]s, cases: {1: [%[3]s], "2": [%s]}, else: [%s]}`,
				on, b.oneOf("", " Closed", " Open"), b.structure(depth-1), b.structure(depth-1), b.structure(depth-1))
		case choice == 2 && depth > 0:
			return fmt.Sprintf("{8-2: spare, 1: %s bool}, {if: %[1]s, then: [%s], else: [%s]}", on, b.structure(depth-1), b.structure(depth-1))
		case choice == 3:
			before, first := b.span()
			return fmt.Sprintf("%s{pointers: [{%s}, {repeat: %s TLV, limit: 2, until: 0, optional: true}], size: 2}", before, first, on)
		case choice == 4:
			return fmt.Sprintf("{16-1: %s}", b.computed("checksum: "+b.oneOf("internet", "crc16-x25", "sum")+b.oneOf("", ", over: before", ", over: rest")))
		case choice == 5:
			return fmt.Sprintf("{16-1: %s}", b.computed("measures: "+b.oneOf("all", "rest", "rest, offset: 3")))
		case choice == 6:
			return b.word()
		}
		before, keys := b.span()
		return before + "{" + keys + "}"
	})
}

func (b *builder) family() string {
	header := strings.TrimSuffix("{8-1: kind}, "+b.structure(0), ", ")
	first, second := b.structure(1), b.structure(1)
	return fmt.Sprintf("{messages: p, families: {%s: {options: [wide, rest, part], %sheader: [%s], fields: {%s}, "+
		"kinds: {K: {code: 1, layout: [%s]}, L: {%s, layout: [%s]}}}}}", b.name("F"), b.oneOf("", "", "", "align: 4, ", "padded: true, "),
		header, strings.Join(b.details, ", "), first, b.oneOf("code: 2", "otherwise: type"), second)
}
