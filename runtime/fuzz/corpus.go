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

// corpus is a suite as the fuzzer uses it: for its ports, its rules, and the states that its tests lead to.
type corpus struct {
	target *Target
	suite  tester.Suite
	// bare says that the stack has no suite, and this one stands in.
	bare bool
	// tests holds the cases of each test, and first a case without steps for each configuration.
	tests     [][]tester.Case
	fragments fragments
}

func (t *Target) corpora() ([]*corpus, error) {
	suites := t.Suites
	if len(suites) == 0 {
		suites = []tester.Suite{t.bareSuite()}
	}
	var corpora []*corpus
	for _, suite := range suites {
		suite.Stack = t.Stack
		c := &corpus{target: t, suite: suite, bare: len(t.Suites) == 0, tests: make([][]tester.Case, 1), fragments: findFragments(suite.Script)}
		for i := range suite.Script.Configurations {
			c.tests[0] = append(c.tests[0], tester.Case{Configuration: &suite.Script.Configurations[i], Variant: new(script.Variant)})
		}
		_, err := suite.OpenCase(c.tests[0][0], tester.Options{})
		if _, flawed := violation(err); err != nil && !flawed {
			return nil, fmt.Errorf("%s cannot be fuzzed with the suite %s: %w", t.Stack.Name, suite.Script.Name, err)
		}
		for _, test := range suite.Script.Tests {
			cases, err := suite.Cases(test.ID)
			if err != nil {
				return nil, fmt.Errorf("suite %s: %w", suite.Script.Name, err)
			}
			if len(cases) > 0 {
				c.tests = append(c.tests, cases)
			}
		}
		corpora = append(corpora, c)
	}
	return corpora, nil
}

// start chooses where a run starts: after the preamble of a test, or anywhere in its body.
func (c *corpus) start(random *source) scenario {
	chosen := pick(random, pick(random, c.tests))
	body := chosen.Variant.Steps[:random.below(len(chosen.Variant.Steps)+1)]
	return scenario{corpus: c, configuration: chosen.Configuration, setup: chosen.Variant.Setup, from: slices.Concat(chosen.Variant.From, body)}
}

func (c *corpus) family(name string) codec.Family {
	return c.suite.Families[slices.IndexFunc(c.suite.Families, func(f codec.Family) bool { return f.Name == name })]
}

func (c *corpus) takesOctets(order, parameter string) bool {
	return slices.ContainsFunc(c.suite.Stack.Orders, func(s stack.Signature) bool {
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
				port.Name = fmt.Sprintf("line%d%s", line, family.Name)
				port.Channel = number(line)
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
