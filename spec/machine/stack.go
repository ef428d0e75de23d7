package machine

import (
	"cmp"
	"go/token"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// checker checks one stack: first all declarations, then the code that may refer to any of them.
type checker struct {
	*loader
	stack *Stack
	parts []*source.Node
	// extensions are the files that change the stack. They are its last parts.
	extensions []*source.Node
	types      map[string][]*types.Type
	enums      []*types.Type
	families   []*types.Type
	constants  map[string]*Expr
	machines   map[string]*Machine
	routines   map[*Machine]map[string]*Routine
	calls      map[*Routine][]*Routine
	exported   map[string]string
	raised     map[*Event]*source.Node
	named      map[*Event]bool
	holdings   map[*Held]source.Entry
	// inputs is the section "on" of a monitor, which has the actions of its orders.
	inputs *source.Node
	// incomplete says that a file could not be parsed, so that its names would all seem unknown.
	incomplete bool
	contracts  []func()
	bodies     []func()
	verdicts   []func()
}

func newChecker(l *loader) *checker {
	return &checker{
		loader: l, stack: &Stack{Settings: map[*types.Type][]Setting{}, shownTypes: map[*types.Type]*types.Type{}},
		types: map[string][]*types.Type{}, constants: map[string]*Expr{}, machines: map[string]*Machine{},
		routines: map[*Machine]map[string]*Routine{nil: {}}, calls: map[*Routine][]*Routine{},
		exported: map[string]string{}, raised: map[*Event]*source.Node{}, named: map[*Event]bool{}, holdings: map[*Held]source.Entry{},
	}
}

func (c *checker) later(check func()) { c.bodies = append(c.bodies, check) }

var (
	sections = []string{"doc", "ref", "uses", "machines", "include", "enums", "records", "constants", "config", "rules",
		"functions", "procedures", "queries", "invariants", "start", "orders", "indications", "line", "holds"}
	packagePath = regexp.MustCompile(`^[a-z][a-z0-9]*(/[a-z][a-z0-9]*)*$`)
	word        = regexp.MustCompile(`\w+`)
)

func (c *checker) load(root *source.Node, packages map[string][]*types.Type) {
	name := cmp.Or(root.Get("monitor"), root.Get("stack"))
	s := c.stack
	s.Name = name.Text()
	s.Doc = root.Get("doc").Text()
	s.Position = name.Position
	if base := path.Base(s.Name); !packagePath.MatchString(s.Name) || token.IsKeyword(base) || base == "main" {
		name.Problem("%q cannot be a Go package: use lower-case letters and digits, and no keyword", s.Name)
	}
	for _, taken := range strings.Fields("Stack Config Timers Handlers New DefaultConfig Describe TextHandlers Stack.Layout Stack.Advance Stack.Deadline " +
		"Stack.SetLogger Stack.Problems Stack.Instance Config.Timers Config.Set") {
		c.exported[taken] = "every stack"
	}
	for _, input := range LineInputs {
		if input.Kinds != MessageLine {
			c.exported["Stack."+input.Method] = "every stack"
		}
	}
	if root.Get("monitor") != nil {
		c.beginMonitor(root)
	} else {
		root.Allow(append(sections, "stack")...)
	}
	c.gather(root, map[string]bool{})
	c.extendStack()
	c.findHeld()
	c.declareTypes(packages)
	c.declareConfig()
	for _, item := range c.items("machines") {
		if file := c.open(item, "machine"); file != nil {
			c.declareMachine(file)
			c.declareContract(c.machines[file.Get("machine").Value], file.Get("needs"), item)
		}
	}
	c.checkExtendedNames()
	c.declareInterface()
	var line *source.Node
	for _, part := range slices.Backward(c.parts) {
		line = part.Get("line").Merge(line)
		c.declareRoutines(nil, part)
	}
	if line != nil {
		s.OwnLine = true
		c.declareLine(line)
	}
	c.declareHeld()
	c.later(func() {
		for _, part := range c.parts {
			s.Start = append(s.Start, c.scope(nil, nil).actions(part.Get("start"))...)
			s.Invariants = append(s.Invariants, c.invariants(nil, part)...)
		}
	})
	if c.incomplete {
		return
	}
	for _, check := range c.contracts {
		check()
	}
	for _, check := range c.bodies {
		check()
	}
	for _, check := range c.verdicts {
		check()
	}
}

// gather lists the parts of a stack, each after those that it includes.
func (c *checker) gather(part *source.Node, seen map[string]bool) {
	for _, item := range part.Get("include").List() {
		if file := c.open(item, "part"); file != nil && !seen[file.Position.File] {
			seen[file.Position.File] = true
			file.Allow(append(sections, "part")...)
			c.gather(file, seen)
		}
	}
	c.parts = append(c.parts, part)
}

// open returns the file that an item names, with the words of its "with" replaced.
func (c *checker) open(item *source.Node, sort string) *source.Node {
	name := item
	words := map[string]string{}
	if item.Kind == source.Mapping {
		item.Allow("file", "with")
		for _, entry := range item.Get("with").Map() {
			words[entry.Key.Value] = entry.Value.Text()
		}
		name = item.Require("file")
		if name == nil {
			return nil
		}
	}
	target := path.Join(path.Dir(name.Position.File), name.Text())
	file, known := c.files[target]
	if other := source.OtherExtension(target); !known {
		file, known = c.files[other]
		if known {
			target = other
		}
	}
	c.usedFiles[target] = true
	switch {
	case !known:
		name.WithValue(target).Unknown("file", slices.Collect(maps.Keys(c.files)))
	case file == nil:
		c.incomplete = true
	case file.Get(sort) == nil:
		name.Problem("%s has no key %q", target, sort)
	default:
		return file.Rewrite(func(text string) string {
			if len(words) == 0 {
				return text
			}
			return word.ReplaceAllStringFunc(text, func(found string) string {
				if replacement, ok := words[found]; ok {
					return replacement
				}
				return found
			})
		})
	}
	return nil
}

func (c *checker) items(section string) (items []*source.Node) {
	for _, part := range c.parts {
		items = append(items, part.Get(section).List()...)
	}
	return items
}

func (c *checker) entries(section string) (entries []source.Entry) {
	for _, part := range c.parts {
		entries = append(entries, part.Get(section).Map()...)
	}
	return entries
}

// isName reports a node that is no name.
func isName(node *source.Node) bool {
	ok := types.IsName(node.Text())
	if !ok && node.Kind == source.Scalar {
		node.Problem("%q is no name: use ASCII letters, digits and underscores, and start with a letter", node.Value)
	}
	return ok
}

// export claims the exported Go name prefix+name, which no renaming may change behind the user's back.
func (c *checker) export(prefix string, name *source.Node) bool {
	return isName(name) && c.exportAs(prefix+types.GoName(name.Value), name)
}

func (c *checker) exportAs(goName string, name *source.Node) bool {
	if other, taken := c.exported[goName]; taken {
		name.Problem("%q becomes %s in Go, which is taken by %s", name.Value, goName, other)
		return false
	}
	c.exported[goName] = name.Position.String()
	return true
}

func (c *checker) invariants(machine *Machine, file *source.Node) (invariants []Invariant) {
	for _, entry := range file.Get("invariants").Map() {
		holds := c.scope(machine, nil).expression(entry.Value, types.BoolType)
		invariants = append(invariants, Invariant{entry.Key.Value, entry.Key.Position, holds})
	}
	return invariants
}

func (c *checker) declareInterface() {
	declare := func(owner string, key, doc *source.Node) *Signature {
		name, parameters, _ := c.signature(key, false)
		c.export(owner, name)
		for _, parameter := range parameters {
			if !hasText(parameter.Type) {
				key.Problem("the parameter %s must be a bool, int, duration, bytes, text, enum or a record of these", parameter.Name)
			}
		}
		return &Signature{Name: name.Value, Doc: doc.Text(), Parameters: parameters}
	}
	for _, entry := range c.entries("indications") {
		c.stack.Indications = append(c.stack.Indications, declare("Handlers.", entry.Key, entry.Value))
	}
	for _, entry := range c.entries("orders") {
		entry.Value.Allow("doc", "ref", "refuse", "strict", "do")
		order := declare("Stack.", entry.Key, entry.Value.Get("doc"))
		c.stack.Orders = append(c.stack.Orders, order)
		c.later(func() {
			scope := c.scope(nil, order.Parameters)
			for _, item := range entry.Value.Get("refuse").List() {
				item.Allow("if", "error", "text")
				guard := item.Require("if")
				condition := scope.expression(guard, types.BoolType)
				refuse := &Action{Verb: Refuse, Refusal: c.refusal(item)}
				order.Body = append(order.Body, &Action{Verb: If, Position: item.Position, Text: guard.Text(), Arguments: []*Expr{condition}, Do: []*Action{refuse}})
			}
			actions := cmp.Or(c.inputs.Get(order.Name), entry.Value.Get("do"))
			order.Body = append(order.Body, c.strictly(entry.Value.Get("strict"), scope.actions(actions))...)
		})
	}
}

// refusal returns the error that an item names. The first text given for it stands.
func (c *checker) refusal(item *source.Node) *Refusal {
	name := item.Require("error")
	if name == nil {
		return nil
	}
	if i := slices.IndexFunc(c.stack.Errors, func(r *Refusal) bool { return r.Name == name.Text() }); i >= 0 {
		return c.stack.Errors[i]
	}
	c.export("Err", name)
	refusal := &Refusal{name.Value, item.Require("text").Text()}
	c.stack.Errors = append(c.stack.Errors, refusal)
	return refusal
}

func hasText(t *types.Type) bool {
	return (t.Kind <= types.Record || t.Kind == types.Text || t.Kind == types.Digits) && !slices.ContainsFunc(t.Fields, func(f types.Field) bool { return !hasText(f.Type) })
}
