package codecs_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var seed = flag.Uint64("layouts.seed", 1, "chooses the families of TestRandomLayoutsRoundTrip")

// The generated tests are the oracle: whatever the checker accepts must compile and survive a round trip.
func TestRandomLayoutsRoundTrip(t *testing.T) {
	const families = 25
	spec := folder{}
	a := author{Rand: rand.New(rand.NewPCG(*seed, 0))}
	spec.offer(t, "{messages: p, enums: {Closed: {values: {A: 1, B: 2}}, Open: {open: true, values: {C: 3}}}, "+
		"errors: {UnknownElement: drop, OptionalContent: drop}, families: {First: {kinds: {K: {}}}}}")
	enums := maps.Clone(spec)
	for len(spec) <= families {
		if text := a.family(); maps.Clone(enums).offer(t, text) == nil {
			require.Empty(t, spec.offer(t, text))
		}
	}
	for _, file := range spec {
		t.Logf("%s", file.Data)
	}
	spec.run(t, "test")
}

// author writes families at random, of which the checker refuses some.
type author struct {
	*rand.Rand
	names int
}

func (a *author) name(prefix string) string {
	a.names++
	return fmt.Sprint(prefix, a.names)
}

func (a *author) oneOf(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a *author) some(most int, item func(int) string) string {
	items := make([]string, a.IntN(most+1))
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, ", ")
}

func (a *author) word() string {
	entries := []string{a.oneOf("order: little", "order: big")}
	split := a.name("a")
	for top := 8 * (1 + a.IntN(3)*a.IntN(2)); top > 0; {
		width := 1 + a.IntN(top)
		content := a.oneOf("spare", "spare 1", fmt.Sprint(a.IntN(1<<width)), fmt.Sprint(a.IntN(1<<width)), split, a.name("a"))
		if a.IntN(4) == 0 && width == 1 {
			content = a.oneOf("last", a.name("a")+" bool", a.name("a")+" bool")
		} else if a.IntN(4) == 0 && width > 1 {
			content = a.name("a") + a.oneOf(" Closed", " Open")
		}
		entries = append(entries, fmt.Sprintf("%d-%d: %s", top, top-width+1, content))
		top -= width
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

func (a *author) layout(depth int) string {
	return "[" + a.some(2, func(int) string {
		switch choice := a.IntN(6); {
		case choice == 0:
			return "{bytes: " + a.name("a") + a.oneOf("}", ", length: 2}", ", length: [0, 3]}", ", length: [1, 255]}")
		case choice <= 2 && depth > 0:
			return fmt.Sprintf("{if: %s, then: %s, else: %s}", a.oneOf("wide", a.name("a")), a.layout(depth-1), a.layout(depth-1))
		}
		return a.word()
	}) + "]"
}

func (a *author) family() string {
	header := a.layout(1)
	coded := a.IntN(2) == 0
	count := ""
	add := func(word string) {
		header = strings.Replace(strings.TrimSuffix(header, "]")+", "+word+"]", "[, ", "[", 1)
	}
	if coded {
		add(a.oneOf("{8-1: kind}", "{16-13: kind, 12-3: spare, 2-1: kind}"))
	}
	if a.IntN(4) == 0 {
		add(a.oneOf("{8-4: n, 3-1: spare}", "{16-1: n, order: little}"))
		count = "n: {counts: rest}"
	}
	var held []string
	elements := a.some(2*a.IntN(2), func(i int) string {
		held = append(held, fmt.Sprint("e", i))
		return fmt.Sprintf("e%d: {%s%s}", i, a.oneOf("", "record: "+a.name("R")+", "),
			a.oneOf(fmt.Sprintf("id: %d, layout: %s", i, a.layout(2)), fmt.Sprintf("single: {8-5: %d, 4-1: v}", 8+i)))
	})
	kinds := a.some(3, func(i int) string {
		code := ""
		if coded {
			code = fmt.Sprintf("code: %d, ", 5*i)
		}
		return fmt.Sprintf("K%d: {%slayout: %s, %s: [%s]}", i, code, a.layout(2),
			a.oneOf("mandatory", "optional", "conditional", "exactlyOne", "atMostOne"), strings.Join(held, ", "))
	})
	return fmt.Sprintf("{messages: p, families: {%s: {options: [wide], header: %s, fields: {%s}, elements: {%s}, kinds: {%s}}}}",
		a.name("F"), header, count, elements, kinds)
}
