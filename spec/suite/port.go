package suite

import (
	"maps"
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// anyPort is the key under which the vocabulary holds the messages of a step without "on".
const anyPort = ""

func (l *loader) loadPorts() {
	none := termSet{sort: "message"}
	l.sent, l.received = map[string]termSet{anyPort: none}, map[string]termSet{anyPort: none}
	if l.root.Get("carrier") != nil {
		orders, indications := interfaceOf(l.Carrier)
		orders.sort, indications.sort = "order of the carrier", "indication of the carrier"
		l.sent[script.CarrierPort] = orders
		l.received[script.CarrierPort] = indications
	}
	for _, entry := range l.ports.entries {
		name := entry.Key.Value
		if !types.IsName(name) || name == script.CarrierPort {
			entry.Key.Problem("%q cannot name a port: use letters, digits and \"_\", and not %q", name, script.CarrierPort)
			continue
		}
		l.Ports = append(l.Ports, l.within(l.shared).loadPort(entry))
		l.sent[anyPort] = l.sent[anyPort].with(l.sent[name])
		l.received[anyPort] = l.received[anyPort].with(l.received[name])
	}
	l.received[anyPort] = l.received[anyPort].with(l.received[script.CarrierPort])
}

func (s scope) loadPort(entry source.Entry) script.Port {
	node := entry.Value
	node.Allow("family", "options", "if", "channel", "repeats", "sticky", "offsets", "parameters", "send", "receive", "via")
	port := script.Port{Name: entry.Key.Value, If: s.expression(node.Get("if"), script.Bool), Channel: s.expression(node.Get("channel"), script.Int)}
	family, known := s.family(entry)
	port.Family = family.Name
	for _, option := range node.Get("options").List() {
		port.Options = append(port.Options, s.expression(option, script.Bool))
	}
	if known && len(port.Options) > len(family.Options) {
		node.Get("options").Problem("the family %s has %d options, not %d", family.Name, len(family.Options), len(port.Options))
	}
	own := messages(family, nil)
	own.incomplete = !known
	var further []field
	for _, parameter := range node.Get("parameters").Map() {
		s.variableName(parameter.Key, parameter.Key.Value)
		if slices.Contains(fieldNames(own.forms), parameter.Key.Value) {
			parameter.Key.Problem("the family %s already has a field %q", family.Name, parameter.Key.Value)
		}
		further = append(further, untyped(parameter.Key.Value))
	}
	port.Parameters = s.firstValues(node.Get("parameters"), family.Name, termSet{incomplete: true})
	port.Sticky = s.firstValues(node.Get("sticky"), family.Name, own)
	for _, kind := range node.Get("repeats").List() {
		port.Repeats = append(port.Repeats, kind.Text())
		if known && !slices.Contains(own.names(), kind.Value) {
			kind.Unknown("message", own.names())
		}
	}
	for _, item := range node.Get("offsets").List() {
		port.Offsets = append(port.Offsets, s.offset(item, own))
	}
	port.Routes = s.routes(entry, further)
	sent := messages(family, further)
	sent.incomplete = !known
	damaged := form{name: script.Damaged, fields: []field{untyped("fault")}}
	received := messages(family, append(slices.Clip(further), untyped("problem")))
	received.incomplete = !known
	s.sent[port.Name] = sent
	s.received[port.Name] = received.with(termSet{forms: []form{octets(script.Partial, further), damaged}})
	return port
}

func (s scope) family(port source.Entry) (codec.Family, bool) {
	name := port.Value.Get("family")
	if name == nil {
		port.Key.Problem("a port needs a \"family\" of messages")
		return codec.Family{}, false
	}
	var names []string
	for _, pkg := range s.Uses {
		for _, family := range pkg.Families {
			names = append(names, family.Type.Name)
			if family.Type.Name == name.Text() {
				return family.Describe(), true
			}
		}
	}
	if uses := s.root.Get("uses").List(); len(uses) == 0 {
		name.Problem("unknown family %q: the suite's \"uses\" names no message package", name.Value)
	} else if len(uses) == len(s.Uses) {
		name.Unknown("family", names)
	}
	return codec.Family{}, false
}

// firstValues reads a mapping of fields to values as they stand in a term.
func (s scope) firstValues(node *source.Node, family string, x termSet) (fields []script.Field) {
	for _, entry := range node.Map() {
		f, err := script.ParseField(entry.Key.Value + "=" + entry.Value.Text())
		switch {
		case err != nil:
			entry.Value.Problem("%v", err)
		case f.Test != script.Equals || len(f.Values) != 1:
			entry.Value.Problem("%q may stand only in a pattern: give the field one value", entry.Value.Value)
		case f.Values[0].Expr != nil:
			s.check(entry.Value, f.Values[0].Expr, script.Unknown)
		}
		if err == nil && !x.incomplete {
			s.checkField(entry.Key, family, &f, x.forms)
		}
		fields = append(fields, f)
	}
	return fields
}

func (s scope) offset(node *source.Node, x termSet) script.Offset {
	node.Allow("by", "sent", "received", "modulo")
	by := node.Require("by")
	sent := node.Get("sent")
	received := node.Get("received")
	if by != nil {
		s.read(by, variable(by.Text()))
	}
	for _, name := range []*source.Node{sent, received} {
		if known := fieldNames(x.forms); name != nil && !x.incomplete && !slices.Contains(known, name.Text()) {
			name.Unknown("field", known)
		}
	}
	return script.Offset{By: by.Text(), Sent: sent.Text(), Received: received.Text(), Modulo: s.expression(node.Require("modulo"), script.Int)}
}

func (s scope) routes(port source.Entry, parameters []field) (routes []script.Route) {
	node := port.Value
	ways := node.Get("via").List()
	direct := node.Get("send") != nil || node.Get("receive") != nil
	switch hasCarrier := s.root.Get("carrier") != nil; {
	case direct && len(ways) > 0:
		node.Get("via").Problem("a port has either \"via\", or \"send\" and \"receive\"")
	case !hasCarrier && (direct || len(ways) > 0):
		port.Key.Problem("this port has a route, but the suite has no carrier")
		return nil
	case direct:
		return []script.Route{s.route(node, parameters)}
	case hasCarrier && len(ways) == 0 && node.Get("channel") == nil:
		port.Key.Problem("a port of a suite with a carrier needs \"send\" and \"receive\", or \"via\"")
	}
	for _, way := range ways {
		way.Allow("if", "send", "receive")
		route := s.route(way, parameters)
		route.If = s.expression(way.Get("if"), script.Bool)
		routes = append(routes, route)
	}
	return routes
}

func (s scope) route(node *source.Node, parameters []field) script.Route {
	leg := func(key string, check func(scope, *source.Node, termSet) *script.Term, x termSet) *script.Term {
		inner := s.within(newFacts())
		carries := false
		inner.note = func(name string) { carries = carries || name == script.MessageVariable }
		term := check(inner, node.Require(key), x)
		if term != nil && !carries {
			node.Get(key).Problem("a route needs $%s, where the octets go", script.MessageVariable)
		}
		maps.DeleteFunc(inner.reads, func(r symbolUse, _ *source.Node) bool {
			return r.name == script.MessageVariable || slices.ContainsFunc(parameters, func(f field) bool { return f.name == r.name })
		})
		s.add(inner.facts)
		return term
	}
	return script.Route{Send: leg("send", scope.term, s.sent[script.CarrierPort]), Receive: leg("receive", scope.pattern, s.received[script.CarrierPort])}
}

// port checks the value of "on".
func (l *loader) port(node *source.Node) string {
	name := node.Text()
	if _, known := l.sent[name]; !known && !l.ports.has(name) {
		l.unknown(node, "port", name, slices.Collect(maps.Keys(l.sent)))
	}
	return name
}

func (l *loader) leaving(on string) termSet { return ofPort(l.sent, on) }

func (l *loader) arriving(on string) termSet { return ofPort(l.received, on) }

func ofPort(lexicons map[string]termSet, on string) termSet {
	x, known := lexicons[on]
	if !known {
		return termSet{sort: "message", incomplete: true}
	}
	if on != anyPort && on != script.CarrierPort {
		x.sort = "message of the port " + on
	}
	return x
}
