package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

// ground is a suite as the fuzzer uses it: for its ports, its rules, and the states that its tests lead to.
type ground struct {
	target *Target
	suite  tester.Suite
	// bare says that the stack has no suite, and this one stands in.
	bare bool
	// tests holds the cases of each test, and first a case without steps for each configuration.
	tests    [][]tester.Case
	passages passages
}

func (t *Target) grounds() ([]*ground, error) {
	suites := t.Suites
	if len(suites) == 0 {
		suites = []tester.Suite{t.bareSuite()}
	}
	var grounds []*ground
	for _, suite := range suites {
		suite.Stack = t.Stack
		g := &ground{target: t, suite: suite, bare: len(t.Suites) == 0, tests: make([][]tester.Case, 1), passages: findPassages(suite.Script)}
		for i := range suite.Script.Configurations {
			g.tests[0] = append(g.tests[0], tester.Case{Configuration: &suite.Script.Configurations[i], Variant: new(script.Variant)})
		}
		_, err := suite.OpenCase(g.tests[0][0], tester.Options{})
		if _, flawed := violation(err); err != nil && !flawed {
			return nil, fmt.Errorf("%s cannot be fuzzed with the suite %s: %w", t.Stack.Name, suite.Script.Name, err)
		}
		for _, test := range suite.Script.Tests {
			cases, err := suite.Cases(test.ID)
			if err != nil {
				return nil, fmt.Errorf("suite %s: %w", suite.Script.Name, err)
			}
			if len(cases) > 0 {
				g.tests = append(g.tests, cases)
			}
		}
		grounds = append(grounds, g)
	}
	return grounds, nil
}

// origin chooses where a run starts: after the preamble of a test, or anywhere in its body.
func (g *ground) origin(d *dice) trial {
	c := pick(d, pick(d, g.tests))
	body := c.Variant.Steps[:d.below(len(c.Variant.Steps)+1)]
	return trial{ground: g, configuration: c.Configuration, setup: c.Variant.Setup, from: slices.Concat(c.Variant.From, body)}
}

func (g *ground) family(name string) codec.Family {
	return g.suite.Families[slices.IndexFunc(g.suite.Families, func(f codec.Family) bool { return f.Name == name })]
}

func (g *ground) takesOctets(order, parameter string) bool {
	return slices.ContainsFunc(g.suite.Stack.Orders, func(s stack.Signature) bool {
		return s.Name == order && slices.ContainsFunc(s.Parameters, func(p stack.Parameter) bool { return p.Name == parameter && p.Type == "bytes" })
	})
}

// bareChannel is the signalling time slot of the first E1 link.
const bareChannel = "16"

// bareSuite puts each family of the stack on each line itself, in the default configuration.
func (t *Target) bareSuite() tester.Suite {
	suite := &script.Suite{Name: "fuzz-" + strings.ReplaceAll(t.Stack.Name, "/", "-"), Configurations: []script.Configuration{{Name: "default"}}}
	layouts := []wire.Layout{{}} // if the stack cannot be made, opening the suite will say why
	if instance, err := t.Stack.New(nil, new(wire.Transceiver), func(notation.Term) {}); err == nil {
		layouts = wire.Layouts(instance)
	}
	for line, layout := range layouts {
		for _, family := range t.Families {
			port := script.Port{Name: "line" + family.Name, Family: family.Name}
			switch {
			case layout.Links > 0:
				port.Channel = script.MustExpr(bareChannel)
			case len(layouts) > 1:
				port.Name, port.Channel = fmt.Sprintf("line%d%s", line, family.Name), number(line)
			}
			if layout.Streams > 1 && !hasField(family, script.Stream) {
				port.Parameters = []script.Field{{Name: script.Stream, Values: []script.Value{{Literal: "0"}}}}
			}
			suite.Ports = append(suite.Ports, port)
		}
	}
	return tester.Suite{Script: suite, Stack: t.Stack, Families: t.Families}
}

func hasField(family codec.Family, name string) bool {
	return slices.ContainsFunc(family.Kinds, func(kind codec.Kind) bool {
		_, has := kind.Field(name)
		return has
	})
}
