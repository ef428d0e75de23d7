package message_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/source"
)

func load(texts ...string) ([]*message.Package, []source.Problem) {
	var problems source.Problems
	var files []*source.Node
	for i, text := range texts {
		if root := source.Parse(string(rune('a'+i))+".yaml", []byte(text), &problems); root != nil {
			files = append(files, root)
		}
	}
	return message.Load(files), problems.List()
}

// Each helper completes a file around one part. In a case, ^ stands before the place of the mistake.
func file(keys string) string  { return "{messages: p, " + keys + "}" }
func enums(text string) string { return file("enums: {" + text + "}, families: {F: {kinds: {K: {}}}}") }
func family(keys string) string {
	return file("enums: {E: {values: {A: 0, B: 5}}}, families: {F: {" + keys + "}}")
}
func layout(text string) string { return family("kinds: {K: {layout: [" + text + "]}}") }

func fields(text string) string {
	return family("header: [{8-1: a}], fields: {" + text + "}, kinds: {K: {}}")
}

func coded(kinds string) string {
	return family("header: [{8-1: kind}, {8-1: a}], kinds: {" + kinds + "}")
}

func element(text string) string {
	return family("elements: {" + text + "}, kinds: {K: {optional: [e]}}")
}

func twoElements(text string) string {
	return family("elements: {" + text + "}, kinds: {K: {optional: [e, f]}}")
}

func presence(keys string) string {
	return family("elements: {e: {id: 1, layout: [{8-1: v E}]}, f: {id: 2}}, kinds: {K: {" + keys + "}}")
}

func vector(text string) string {
	return family("options: [wide], kinds: {K: {layout: [{8-1: a}]}}, vectors: [" + text + "]")
}

var mistakes = []struct{ spec, want string }{
	{"{messages: ^Big, families: {}}", `"Big" cannot be a Go package`},
	{"{messages: ^a/func, families: {}}", `"a/func" cannot be a Go package`},
	{"{messages: ^../up, families: {}}", `"../up" cannot be a Go package`},
	{"{messages: ^vendor/a, families: {}}", `"vendor/a" cannot be a Go package`},
	{"^{messages: p}", "the package p has no families"},
	{file("^enum: {}, families: {F: {kinds: {K: {}}}}"), `unknown key "enum"; did you mean "enums"?`},
	{file("errors: {^ToMany: drop}, families: {F: {kinds: {K: {}}}}"), `unknown cause "ToMany"; did you mean "TooMany"?`},
	{file("errors: {TooMany: ^dorp}, families: {F: {kinds: {K: {}}}}"), `unknown action "dorp"`},
	{file("families: {^F: {}}"), "the family F has no kinds"},
	{file("families: {^Families: {kinds: {K: {}}}}"), "belongs to the generated function Families"},

	{enums("^E: {}"), "the enum E has no values"},
	{enums("^int: {values: {A: 0}}"), `"int" is a built-in type`},
	{enums("^2E: {values: {A: 0}}"), `"2E" is not a name`},
	{enums("E: {values: {A: 1, B: ^1}}"), "the code 1 already belongs to A"},
	{enums("E: {values: {A: ^-1}}"), `"-1" is not a number from 0 to 4294967295`},
	{enums("E: {values: {A: ^{doc: x}}}"), `the key "code" is missing`},
	{enums("E: {values: {On: 0, ^ON: 1}}"), `"ON" differs from "On" only in case`},
	{enums("E: {values: {AB: 0}}, EA: {values: {^B: 0}}"), `"B" needs the Go name EAB, which belongs to "AB" at a.yaml:1:`},

	{layout("^a"), "expected bit fields"},
	{layout("{8-4: a, ^4-1: b}"), "this field overlaps another in bit 4"},
	{layout("^{8-6: a, 2-1: b}"), `no field covers bits 5-3; write "spare"`},
	{layout("{^1-8: a}"), `"1-8" is not a bit, or a range from a high bit down to a low one`},
	{layout("{^72-1: a}"), "within 64-1"},
	{layout("{^byte: a}"), `did you mean "bytes"?`},
	{layout("{8-1: ^256}"), `"256" is not a number from 0 to 255`},
	{layout("{8-2: a, 1: ^spare 2}"), `"2" is not a number from 0 to 1`},
	{layout(`{8-1: "^"}`), "expected a field name, a number, spare or last"},
	{layout("{8-1: ^a Ee}"), `unknown type "Ee"; did you mean "E"?`},
	{layout("{8-1: ^a bool}"), "a bool is one bit, not 8"},
	{layout("{8-3: spare, 2-1: ^a E}"), "the code 5 of B does not fit into 2 bits"},
	{layout("{16-1: a, order: ^litle}"), `unknown order "litle"; did you mean "little"?`},
	{layout("{8-1: 1, error: ^TooShort}"), `unknown cause "TooShort"`},
	{layout("{8-1: a}, {8-1: ^a}"), `the field "a" is already placed`},
	{layout("{8-1: fsn}, {8-1: ^FSN}"), `"FSN" needs the Go name FSN, which belongs to "fsn"`},
	{layout("{8-1: ^string}"), `"string" needs the Go name String, which belongs to a generated method`},
	{layout("^{8: last, 7-1: a}"), `"last" is one bit of a single octet in an information element`},
	{layout("^{bytes: a}, {bytes: b}"), `"a" takes all that is left, but what follows it has no fixed size`},
	{layout("{bytes: a, length: ^[3, 2]}"), "3 is more than 2"},
	{layout("{bytes: a, length: ^[1, 2, 3]}"), "expected [least, most] or one number"},
	{layout("{if: ^more, then: [{8-1: a}]}, {8-1: b}"), `"more" is no option, so "then" must start with a word whose constants`},
	{layout("{if: ^more, then: [{8: 1, 7-1: a}]}, {8-1: b}"), `a receiver cannot tell whether "more" is set`},
	{layout("{if: ^more, then: [{16: 1, 15-1: a}], else: [{16: 0, 15-1: a, order: little}]}"), `cannot tell whether "more" is set`},
	{family("kinds: {K: {layout: [{8-1: 1}, {8-1: a}]}, L: {layout: [{8-1: 2}, {8-1: ^a E}]}}"), `the field "a" is E here, but int elsewhere`},

	{fields("^b: {doc: x}"), `unknown field "b"`},
	{fields("a: {range: [0, ^256]}"), `"256" is not a number from 0 to 255`},
	{fields("a: {counts: ^all}"), `unknown thing to count "all"`},
	{fields("a: {counts: ^rest, range: [0, 9]}"), "a length field has no range"},
	{fields("a: ^{parts: {top: 9-5}}"), `the part "top" lies outside the bits of "a"`},
	{family("fields: ^{a: {counts: rest}}, kinds: {K: {layout: [{8-1: a}]}}"), "at most one length field, in its header"},
	{family("header: [{8-6: ^a, 5: 0, 4-1: a}], fields: {a: {counts: rest}}, kinds: {K: {}}"), "a length field is one run of bits"},

	{family("options: [^range], kinds: {K: {}}"), `"range" cannot be the name of a Go parameter`},
	{family("options: [wide, ^wide], kinds: {K: {}}"), `the option "wide" is given twice`},
	{family("header: ^[{8-1: kind E}], kinds: {K: {code: 0}}"), `"kind" is the message type code`},
	{family("kinds: {K: {layout: [{8-1: a}]}, ^L: {layout: [{8-1: b}]}}"), "a receiver cannot tell L from K"},
	{family("kinds: {K: {^code: 1}}"), `unknown key "code"`},
	{coded("^K: {}"), "the message K has no code"},
	{coded("K: {code: 1}, L: {code: ^1}"), "the code 1 already belongs to K"},
	{coded("K: {code: ^256}"), "not a number from 0 to 255"},
	{coded("K: {code: 1, addressed: {^b: 1}}"), `unknown header field "b"`},
	{coded("K: {code: 1, addressed: {a: ^256}}"), "256 is outside 0 to 255"},

	{element("^e: {}"), `the element "e" needs "id" or "single"`},
	{element("e: {id: ^0x80}"), "not a number from 0 to 127"},
	{element("e: {single: ^{8-5: 7, 4-1: v}}"), "a single-octet element is one octet whose constants set bit 8"},
	{element("^e: {id: 1, layout: [{8-1: a}, {8-1: b}]}"), `so it needs "record"`},
	{element("^e: {id: 1, record: R, layout: [{8-1: a}, {bytes: b, length: 255}]}"), "is longer than 255 octets"},
	{element("e: {id: 1}, ^f: {id: 2}"), `no message of F holds the element "f"`},
	{twoElements("e: {id: 1}, ^f: {id: 1}"), "the identifier 0x01 already belongs to e"},
	{twoElements("e: {single: {8-5: 9, 4-1: v}}, ^f: {single: {8-1: 0x91}}"), "already belongs to e"},
	{twoElements("e: {id: 2}, ^f: {id: 1}"), "f (0x01) must stand before e (0x02)"},
	{twoElements("e: {id: 1, record: R, layout: [{8-1: a}]}, f: {id: 2, record: ^R, layout: [{8-1: b}]}"), "the record R has other fields"},
	{presence("mandatory: [e, f, ^g]"), `unknown element "g"`},
	{presence("mandatory: [e, f], optional: [^f]"), `the element "f" is already listed`},
	{presence("optional: [e], conditional: {f: {^e: [A]}}"), "a condition tests a mandatory element that holds an enum"},
	{presence("mandatory: [e], conditional: {f: {e: [^C]}}"), `unknown value "C"`},

	{vector("^{octets: 01}"), "a vector needs a text, a problem or both"},
	{vector("{octets: ^0, text: K}"), "is not whole octets in hex"},
	{vector("{octets: 01, text: ^KK}"), `unknown message "KK"`},
	{vector("{octets: 01, text: ^K b=1}"), `unknown field "b"`},
	{vector("{octets: 01, text: ^K a=256}"), "a: 256 is outside 0 to 255"},
	{vector("{octets: 01, problem: ^Short}"), `unknown cause "Short"`},
	{vector("{octets: 01, text: K, options: [^wid]}"), `unknown option "wid"; did you mean "wide"?`},
}

func TestEachMistakeGivesOneProblemAtItsPlace(t *testing.T) {
	for _, mistake := range mistakes {
		t.Run(mistake.want, func(t *testing.T) {
			_, problems := load(strings.Replace(mistake.spec, "^", "", 1))
			require.Len(t, problems, 1, mistake.spec)
			assert.Contains(t, problems[0].Message, mistake.want)
			assert.Equal(t, source.Position{File: "a.yaml", Line: 1, Column: strings.Index(mistake.spec, "^") + 1}, problems[0].Position)
		})
	}
}

func TestFilesOfOnePackageShareEnumsAndErrorRules(t *testing.T) {
	user := file("families: {F: {kinds: {K: {layout: [{8-1: a E}]}}}}")
	shared := file("errors: {TooMany: drop}, enums: {E: {values: {A: 0}}}")
	packages, problems := load(user, shared)
	require.Empty(t, problems)
	require.Len(t, packages, 1)
	assert.Equal(t, "E", packages[0].Describe()[0].Kinds[0].Fields[0].Type)
	assert.Len(t, packages[0].Families[0].Dropped, 1)

	_, problems = load(user, shared, file("errors: {TooMany: discard}"))
	require.Len(t, problems, 1)
	assert.Equal(t, "c.yaml", problems[0].Position.File)
	assert.Contains(t, problems[0].Message, "another file of this package already has a rule for TooMany")
}

func FuzzLoad(f *testing.F) {
	for _, mistake := range mistakes {
		f.Add(strings.Replace(mistake.spec, "^", "", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		packages, problems := load(text)
		for _, problem := range problems {
			require.Positive(t, problem.Position.Line, problem.Message)
		}
		for _, pkg := range packages {
			require.Len(t, pkg.Describe(), len(pkg.Families))
		}
	})
}
