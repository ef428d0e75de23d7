package suite

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/source"
)

var (
	variantKeys = []string{"when", "in", "config", "carrier", "vars", "from", "steps", "finally", "with"}
	defaultKeys = append([]string{"title", "ref", "group", "standing", "departs", "variants"}, variantKeys...)
	testKeys    = append([]string{"id", "same-as"}, defaultKeys...)
)

// purpose is a test as it is written, with the defaults of its file.
type purpose struct{ node, defaults *source.Node }

func (l *loader) loadTests() {
	var ids []string
	purposes := map[string]purpose{}
	for _, part := range l.parts {
		part.Get("defaults").Allow(defaultKeys...)
		for _, node := range part.Get("tests").List() {
			if node.Kind != source.Mapping {
				node.Problem("a test is a mapping with the keys id, title and steps")
				continue
			}
			node.Allow(testKeys...)
			id := node.Require("id")
			switch first, doubled := purposes[id.Text()]; {
			case id == nil || id.Kind != source.Scalar:
			case id.Value == "" || strings.ContainsFunc(id.Value, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) }):
				id.Problem("%q cannot be an id: it must be one word", id.Value)
			case doubled:
				id.Problem("the id %q is already given at %s", id.Value, first.node.Get("id").Position)
			default:
				ids = append(ids, id.Value)
				purposes[id.Value] = purpose{node, part.Get("defaults")}
			}
		}
	}
	for _, id := range ids {
		l.Tests = append(l.Tests, l.test(inherit(purposes[id], purposes)))
	}
	l.resolve(l.shared, l.assigned)
}

// inherit returns a test with the keys that it leaves out: from the tests that it is the same as,
// and then from the defaults of its file and of theirs.
func inherit(test purpose, purposes map[string]purpose) *source.Node {
	own, defaults := []*source.Node{test.node}, []*source.Node{test.defaults}
	for link := test.node.Get("same-as"); link != nil; {
		other, known := purposes[link.Text()]
		if !known {
			link.Unknown("test", slices.Collect(maps.Keys(purposes)))
			break
		}
		if slices.Contains(own, other.node) {
			link.Problem("\"same-as\" goes round in a circle")
			break
		}
		own = append(own, other.node)
		defaults = append(defaults, other.defaults)
		link = other.node.Get("same-as")
	}
	return overlay(append(own, defaults...)...)
}

// overlay returns a mapping in which each key has the value of the first layer that has it.
func overlay(layers ...*source.Node) *source.Node {
	result := layers[0].WithValue("")
	result.Kind = source.Mapping
	for _, layer := range layers {
		for _, entry := range layer.Map() {
			if result.Get(entry.Key.Value) == nil {
				result.Entries = append(result.Entries, entry)
			}
		}
	}
	return result
}

func (l *loader) test(node *source.Node) script.Test {
	test := script.Test{ID: node.Get("id").Value, Title: node.Require("title").Text(), Ref: node.Get("ref").Text(),
		Group: node.Get("group").Text(), Departs: node.Get("departs").Text(), At: node.Position.String()}
	test.Standing = cmp.Or(l.standing(node), script.Confirmed)
	variants := node.Get("variants").Map()
	if len(variants) == 0 {
		variants = []source.Entry{{Key: node.WithValue(""), Value: node.WithValue("")}}
	}
	var unwritten []*source.Node
	for _, entry := range variants {
		entry.Value.Allow(append([]string{"standing"}, variantKeys...)...)
		if variant := l.variant(entry, node); len(variant.Steps) > 0 {
			test.Variants = append(test.Variants, variant)
		} else {
			unwritten = append(unwritten, entry.Key)
		}
	}
	for _, name := range unwritten {
		if len(test.Variants) > 0 && !l.exhausted {
			name.Problem("the variant %q has no steps, though others of its test have", name.Value)
		}
	}
	return test
}

// standing returns the standing that a test or a variant gives itself, if any.
func (l *loader) standing(node *source.Node) script.Standing {
	standing := node.Get("standing")
	if standing == nil {
		return ""
	}
	return script.Standing(l.oneOf(standing, string(script.Confirmed), string(script.Reconstructed), string(script.Derived)))
}

func (l *loader) variant(entry source.Entry, test *source.Node) script.Variant {
	arguments := map[string]string{}
	origin := ""
	// The test's own keys come first, and those of the variant add to them or replace them.
	layers := []*source.Node{overlay(test), overlay(entry.Value)}
	for _, layer := range layers {
		for _, word := range layer.Get("with").Map() {
			arguments[word.Key.Value] = word.Value.Text()
			origin = fmt.Sprintf(" (with the values at %s)", layer.Get("with").Position)
		}
		layer.Entries = slices.DeleteFunc(layer.Entries, func(e source.Entry) bool { return !slices.Contains(variantKeys, e.Key.Value) })
	}
	variant := script.Variant{Name: entry.Key.Value, Standing: l.standing(entry.Value)}
	s := l.within(newFacts())
	for i := range layers {
		layers[i] = l.substitute(layers[i], arguments, origin)
		if layers[i] == nil {
			return variant
		}
		if when := s.expression(layers[i].Get("when"), script.Bool); when != nil {
			variant.When = append(variant.When, when)
		}
		variant.Setup = s.setup(variant.Setup, layers[i])
	}
	node := overlay(layers[1], layers[0])
	for _, name := range node.Get("in").List() {
		variant.In = append(variant.In, l.configuration(name))
	}
	variant.From = s.steps(node.Get("from"))
	variant.Steps = s.steps(node.Get("steps"))
	variant.Finally = s.steps(node.Get("finally"))
	if !l.exhausted {
		l.resolve(s.facts, s.sets)
	}
	return variant
}

func (l *loader) configuration(name *source.Node) string {
	var known []string
	for _, configuration := range l.Configurations {
		known = append(known, configuration.Name)
	}
	if !slices.Contains(known, name.Text()) {
		l.unknown(name, "configuration", name.Value, known)
	}
	return name.Value
}
