package schemas

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/suite"
)

var (
	// The loader reads every scalar as text, but an editor sees numbers, bools and nulls.
	text       = ref("text")
	texts      = ref("texts")
	documented = ref("documented")
	labelled   = ref("labelled")
	anything   = &schema{}
	actions    = ref("actions")
	steps      = ref("steps")
	layout     = ref("layout")
	doc        = text.about("Continues a sentence that starts with the name.")
	clause     = text.about("The clause of the standard.")
	guard      = text.about("An expression that must hold.")
	span       = texts.about("[least, most]")
	capitals   = text.about("True if the name is an abbreviation, to be written in capitals in Go.")
	standing   = oneOf("confirmed reconstructed").about("Whether a test specification confirms it.")
	cited      = keys{"doc": doc, "ref": clause}
	contract   = mapping(keys{"functions": documented, "procedures": documented}).about("What a shared table expects of each stack that lists it.")
)

// Spec returns the schema of spec files.
func Spec() []byte { return specSchema().encode() }

func specSchema() *schema {
	scalar := []string{"string", "number", "boolean", "null"}
	root := &schema{Draft: draft, Title: "sigtab spec file", Type: []string{"object"}, Definitions: keys{
		"text":       {Type: scalar},
		"texts":      {Type: slices.Concat(scalar, []string{"array"}), Items: text},
		"documented": {Description: "A list of names, or a map of names to their docs.", Items: text, Others: text},
	}}
	for _, definitions := range []keys{machineDefinitions(), messageDefinitions(), suiteDefinitions()} {
		for name, definition := range definitions {
			root.Definitions[name] = definition
		}
	}
	files := []struct {
		key, description string
		sections         keys
	}{
		{"suite", "The suite's name on the command line.", suiteSections()},
		{"tests", "Test purposes.", testSections()},
		{"machine", "The name of a state/event table.", mapping(machineSections(), keys{"needs": contract}).Properties},
		{"stack", "The Go package, below the output folder.", stackSections()},
		{"part", "The name of a file that stacks include.", stackSections()},
		{"extends", "The stack that this file changes.", extensionSections()},
		{"monitor", "The monitor's name, which is that of the protocol in captures unless watches gives another.", monitorSections()},
		{"messages", "The Go package, below the output folder.", messageSections()},
	}
	root.Properties = keys{}
	choice := root
	for _, file := range files {
		own := keys{file.key: text.about(file.description)}
		root.Properties[file.key] = anything.about(file.description)
		choice.If = &schema{Required: []string{file.key}}
		choice.Then = mapping(own, file.sections)
		choice.Else = &schema{}
		choice = choice.Else
	}
	choice.Description, choice.Not = "A spec file needs one of the keys that say what it is.", anything
	return root
}

func machineDefinitions() keys {
	return keys{
		"labelled": {Description: "A list of names, or a map of names to their docs or labels.", Items: text,
			Others: shorthand(keys{"doc": doc, "label": text.about("The standard's own name.")})},
		"result": several("result", shorthand(keys{"if": guard, "is": ref("result"), "ref": clause})),
		"actions": several("actions", shorthand(keys{
			"if": guard, "do": actions, "else": actions, "ref": clause,
			"for": text.about("x in a list, a queue, a range or a keyed machine."), "decode": text.about("m = Family(data)"),
			"order": text.about("An order to a held stack."), "refused": named(actions).about("What follows each error of the order."),
		})),
		"cell": several("cell", shorthand(keys{
			"if": guard, "do": actions, "next": text.about("The next state."), "ref": clause, "standing": standing,
			"unreachable": text.about("Why no input can lead here."),
		})).about("ignore, unexpected, a transition, or a list of which the first whose guard holds wins."),
		"period": several("period", shorthand(cited, keys{"if": guard, "default": text.about("A duration with its unit."), "range": span})),
		"fields": named(shorthand(cited, keys{"type": text, "default": anything, "range": span, "capitals": capitals})),
		"functions": named(&schema{If: &schema{Type: []string{"object"}, Required: []string{"is"}},
			Then: mapping(cited, keys{"is": ref("result").about("An expression, or a list of cases.")}), Else: ref("result")}),
		"procedures": named(&schema{If: &schema{Type: []string{"object"}, Required: []string{"doc"}},
			Then: mapping(cited, keys{"do": actions}), Else: actions}),
		"files": several("files", shorthand(keys{"file": text, "with": named(text).about("Renames whole words.")})),
	}
}

func routineSections() keys {
	return keys{
		"doc": doc, "ref": clause,
		"functions":  ref("functions").about("name(parameter type) type: expression"),
		"procedures": ref("procedures").about("Name(parameter type): actions"),
		"invariants": named(text).about("Each is a sentence, and an expression that holds whenever no signal waits."),
	}
}

func machineSections() keys {
	// A machine may have events of these names.
	actionsOrCell := anything.about("Actions that run as the state is entered, or left.")
	return mapping(routineSections(), keys{
		"standing": standing,
		"per":      text.about("The key of a machine with many instances: a name, and its type unless that is int."),
		"limit":    text.about("The most instances."),
		"states":   labelled.about("The first is the initial state."),
		"receives": texts.about("Families whose messages are events."),
		"events":   labelled.about("Name(parameter type)"),
		"timers":   named(ref("period")).about("A timer's expiry is an event of its name."),
		"periods":  named(ref("period")).about("Durations that are settings but have no event."),
		"vars":     named(shorthand(keys{"type": text, "doc": doc})).about("name: type, or type = initial value"),
		"table":    named(&schema{Type: []string{"object", "null"}, Properties: keys{"entry": actionsOrCell, "exit": actionsOrCell}, Others: ref("cell")}).about("States, or any; within them events, or otherwise."),
	}).Properties
}

func stackSections() keys {
	line := keys{"kind": oneOf("hdlc e1 messages"), "links": text, "crc4": text, "rate": text.about("Bit/s of a channel."),
		"sixBits":  text.about("Each octet of a time slot carries six bits, for a rate of 48000."),
		"shortest": text.about("Octets between flags, check octets included, or of a message."), "longest": text,
		"streams": text.about("The number of streams of a message line."), "protocol": text.about("The payload protocol identifier on SCTP."),
		"length": mapping(keys{"offset": text, "size": text, "plus": text, "order": oneOf("big little")}).about("Where a message gives its length, for TCP.")}
	line["capture"] = &schema{Description: "How capture files show the frames: the first case that holds.", Items: mapping(keys{"if": guard,
		"as": text.about("mtp2, mtp2-annex-a, lapd, v5, or a dissector of Wireshark."), "network": text, "prefix": text})}
	for _, event := range machine.LineEvents {
		line[event.Name] = actions
	}
	refusal := mapping(keys{"if": guard, "error": text.about("The Go error, without its Err."), "text": text})
	strict := text.about("True if the order returns an error where its signals would be ignored.")
	rule := mapping(keys{"for": texts, "if": guard, "require": guard, "else": text.about("The refusal; {expression} is filled in."), "ref": clause})
	return mapping(routineSections(), keys{
		"uses":        texts.about("Message packages."),
		"machines":    ref("files").about("Files, relative to this one."),
		"include":     ref("files").about("Files that start with part."),
		"holds":       named(holding()).about("Stacks within this one."),
		"enums":       named(documented),
		"records":     named(ref("fields")),
		"constants":   named(text),
		"config":      ref("fields").about("The settings."),
		"rules":       {Description: "What a configuration must keep to.", Items: rule},
		"queries":     ref("functions").about("Functions that become exported methods."),
		"start":       actions.about("Runs when the stack is made."),
		"orders":      named(mapping(cited, keys{"refuse": {Items: refusal}, "strict": strict, "do": actions})).about("Name(parameter type): exported methods."),
		"indications": named(doc).about("Name(parameter type): fields of Handlers."),
		"line":        mapping(line),
	}).Properties
}

func monitorSections() keys {
	sections := keys{
		"watches": text.about("The name by which captures show the protocol."),
		"ends":    texts.about("The names of the ends whose frames have the directions Sent and Received."),
		"follows": text.about("The stack that lends its settings and the ranges of its timers."),
		"ranges":  {Description: "Timers of that stack.", Items: text, Others: shorthand(keys{"timer": text, "set": named(text)})},
		"on":      mapping(keys{"Frame": actions, "Damage": actions, "Condition": actions, "End": actions}).about("What each input does."),
	}
	ofStack := stackSections()
	for _, name := range strings.Fields("doc ref uses machines include enums records constants config functions procedures invariants start") {
		sections[name] = ofStack[name]
	}
	return sections
}

func holding() *schema {
	return mapping(cited, keys{
		"stack": text.about("A stack of this spec, or a shipped one."), "per": text.about("key in a list or a range."), "if": guard,
		"config": text.about("Its settings."), "set": named(text).about("Changes to single settings."),
		"line": text.about("The number of its line."), "on": named(actions).about("What each indication does."),
	})
}

func extensionSections() keys {
	return mapping(stackSections(), keys{
		"tables": named(mapping(machineSections())).about("Changes to machines, by their names."),
		"suites": named(mapping(suiteSections())).about("Changes to suites, by their names."),
	}).Properties
}

func setup() keys {
	return keys{"config": anything.about("Settings of the stack."), "carrier": anything.about("Settings of the carrier."), "vars": named(text)}
}

func purpose() keys {
	variant := mapping(setup(), keys{
		"when": guard, "in": texts.about("Configurations."), "with": named(text).about("Fills in $name."),
		"standing": oneOf("confirmed reconstructed derived"),
		"from":     steps.about("The preamble."), "steps": steps, "finally": steps.about("The postamble."),
	})
	return mapping(variant.Properties, keys{
		"title": text, "ref": clause, "group": text.about("Its heading in reports."),
		"departs": text.about("Why the steps differ from the letter of the source."), "variants": named(variant),
	}).Properties
}

func suiteDefinitions() keys {
	step := keys{}
	for _, key := range suite.StepKeys() {
		step[key] = texts
	}
	for _, key := range []string{"then", "else", "steps", "fill", "either", "any-order"} {
		step[key] = steps
	}
	step["set"], step["with"] = named(text), named(text)
	test := mapping(purpose(), keys{"id": text, "same-as": text.about("The id of the test that gives the keys left out.")})
	return keys{"steps": several("steps", shorthand(step)), "tests": {Description: "Test purposes.", Items: test}}
}

func testSections() keys {
	route := keys{"if": guard, "send": text, "receive": text}
	port := mapping(route, keys{
		"family": text, "options": texts, "channel": text, "parameters": named(text), "via": {Items: mapping(route)},
		"repeats": texts.about("Kinds that repeat until replaced."), "sticky": named(text).about("Fields that keep the value last sent."),
		"offsets": {Items: mapping(keys{"by": text, "sent": text, "received": text, "modulo": text})},
	})
	return keys{
		"tests":      ref("tests"),
		"defaults":   mapping(purpose()).about("Keys for every test of the file."),
		"vars":       named(text),
		"conditions": named(shorthand(keys{"doc": text, "is": guard})).about("The PICS."),
		"bounds":     named(span),
		"ports":      named(port),
		"rules":      named(mapping(keys{"when": texts, "on": text, "if": guard, "do": steps, "enabled": text})).about("Standing replies."),
		"macros":     named(steps),
	}
}

func suiteSections() keys {
	return mapping(testSections(), keys{
		"doc": doc, "stack": text.about("The stack under test."), "uses": texts.about("Message packages."), "include": texts,
		"carrier":        mapping(keys{"stack": text, "config": anything}).about("The stack that runs the tester's lower layers."),
		"config":         anything.about("Settings of the stack."),
		"configurations": named(mapping(setup(), keys{"has": texts.about("Conditions that hold.")})),
		"patience":       text.about("How long a step waits."),
		"settle":         text.about("The silence that ends every test."),
		"tolerance":      texts.about("How early and how late a timer may be, such as [10%, 20%]."),
		"slack":          text.about("Widens every bound."),
		"covers":         text.about("Holds for the equipment that the source of the tests was written for."),
		"start":          steps.about("Runs before every preamble."),
	}).Properties
}
