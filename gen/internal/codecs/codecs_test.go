package codecs_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/source"
)

// folder is a spec that grows by the files that leave it sound.
type folder fstest.MapFS

// offer adds a file, or returns the problems for which it is refused.
func (f folder) offer(t *testing.T, text string) []source.Problem {
	name := fmt.Sprintf("%03d.yaml", len(f))
	f[name] = &fstest.MapFile{Data: []byte(text)}
	_, err := spec.Load(fstest.MapFS(f))
	if err == nil {
		return nil
	}
	delete(f, name)
	problems, found := errors.AsType[*source.Problems](err)
	require.True(t, found, err)
	return problems.List()
}

// run generates the spec into a module of its own, and runs a go command on all its packages.
func (f folder) run(t *testing.T, command string) {
	module := gentest.NewModule(t)
	model, err := spec.Load(fstest.MapFS(f))
	require.NoError(t, err)
	files, err := gen.Generate(model, gentest.User)
	require.NoError(t, err)
	require.NoError(t, files.Write(string(module)))
	module.MustGo(t, command, "./...")
}

// awkward holds Go's own words, the names that generated code uses, and names that meet once converted.
var awkward = strings.Fields(`type func range go nil true len append min error string byte any init main
	m t f v to out data word code scan rules count err options value last term text field fields kind addressed problem
	codec notation rapid draw testing codectest header read defined Decode Append Clone Term String Families Kind
	id ID fsn FSN Fsn a_b A_b x X XKind XK ParseX xValues XValues xKinds xDrawer xSubject TestCodecX x_test linux Null`)

// roles puts a name, NAME, in each place where one can stand. # is a number of the file's own.
var roles = map[string]string{
	"family":  "families: {NAME: {header: [{8-1: kind}], elements: {e: {id: 1}}, kinds: {K: {code: 1, optional: [e]}}}}",
	"kind":    "families: {F#: {kinds: {NAME: {}}}}",
	"enum":    "enums: {NAME: {values: {V: 1}}}\nfamilies: {F#: {kinds: {K: {layout: [{8-1: a NAME}]}}}}",
	"value":   "enums: {E#: {values: {NAME: 1}}}\nfamilies: {F#: {kinds: {K: {layout: [{8-1: a E#}]}}}}",
	"field":   "families: {F#: {kinds: {K: {layout: [{8-1: NAME}, {8-1: other}]}}}}",
	"element": "families: {F#: {elements: {NAME: {id: 1, layout: [{8-1: a}]}}, kinds: {K: {optional: [NAME]}}}}",
	"record":  "families: {F#: {elements: {e: {id: 1, record: NAME, layout: [{8-1: NAME}, {bytes: b}]}}, kinds: {K: {optional: [e]}}}}",
	"option": "families: {F#: {options: [NAME], header: [{8-1: kind}, {if: NAME, then: [{16-1: a}], else: [{8-1: a}]}, {8-1: n}], " +
		"fields: {n: {counts: rest}}, elements: {e: {id: 1}}, kinds: {K: {code: 1, addressed: {a: 1}, optional: [e]}}}}",
}

func TestAwkwardNamesCompileOrAreRefusedWhereTheyStand(t *testing.T) {
	all := folder{}
	for role, template := range roles {
		accepted := folder{}
		for i, name := range awkward {
			text := "messages: as" + role + "\n" + strings.NewReplacer("NAME", name, "#", fmt.Sprint(i)).Replace(template)
			if problems := accepted.offer(t, text); problems != nil {
				assert.NotEqual(t, 1, problems[0].Position.Line, "%s as a %s: %s", name, role, problems[0].Message)
			}
		}
		assert.Greater(t, len(accepted), len(awkward)/10, "names accepted as a %s", role)
		for name, file := range accepted {
			all[role+name] = file
		}
	}
	for _, name := range strings.Fields("m t data options draw string init vendor fuzzers") {
		all.offer(t, "messages: "+name+"\n"+strings.NewReplacer("NAME", "wide", "#", "").Replace(roles["option"]))
	}
	all.run(t, "vet")
}

func TestTheManualsExampleAndHostileTextPassTheirGeneratedTests(t *testing.T) {
	const text = `"ends */ here\n}\nfunc init() { panic(1) }\n//go:build never\u2028 %d \\"`
	users := folder{}
	require.Empty(t, users.offer(t, strings.ReplaceAll(`{messages: p, doc: TEXT, enums: {E: {doc: TEXT, values: {A: {code: 1, doc: TEXT}}}},
		families: {F: {doc: TEXT, ref: TEXT, header: [{8-1: a E}], fields: {a: {doc: TEXT}},
		elements: {e: {id: 1, doc: TEXT}}, kinds: {K: {doc: TEXT, optional: [e]}}}}}`, "TEXT", text)))
	manual, err := os.ReadFile("../../../docs/messages.md")
	require.NoError(t, err)
	require.Empty(t, users.offer(t, strings.TrimPrefix(strings.Split(string(manual), "```")[1], "yaml")))
	users.run(t, "test")
}
