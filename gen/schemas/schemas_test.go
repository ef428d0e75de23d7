package schemas

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gopkg.in/yaml.v3"

	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/suite"
	"github.com/sigtab/sigtab/spec/types"
)

// validator returns a check of YAML as an editor reads it.
func validator(t *testing.T, text []byte) func(data []byte) error {
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("schema.json", document))
	compiled, err := compiler.Compile("schema.json")
	require.NoError(t, err)
	return func(data []byte) error {
		var root yaml.Node
		require.NoError(t, yaml.Unmarshal(data, &root))
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(asJSON(root.Content[0])))
		require.NoError(t, err)
		return compiled.Validate(value)
	}
}

func asJSON(node *yaml.Node) string {
	quoted, _ := json.Marshal(node.Value)
	var parts []string
	switch {
	case node.Kind == yaml.AliasNode:
		return asJSON(node.Alias)
	case node.Kind == yaml.SequenceNode:
		for _, item := range node.Content {
			parts = append(parts, asJSON(item))
		}
		return "[" + strings.Join(parts, ",") + "]"
	case node.Kind == yaml.MappingNode:
		for pair := range slices.Chunk(node.Content, 2) {
			if key, _ := json.Marshal(pair[0].Value); pair[0].Value != "<<" {
				parts = append(parts, string(key)+":"+asJSON(pair[1]))
			}
		}
		return "{" + strings.Join(parts, ",") + "}"
	case node.Tag == "!!null":
		return "null"
	case node.Tag != "!!str" && json.Valid([]byte(node.Value)):
		return node.Value
	}
	return string(quoted)
}

// specFiles returns the shipped spec, the starter and the example of a variant, as one folder.
func specFiles(t *testing.T) map[string][]byte {
	files := map[string][]byte{}
	for _, folder := range []fs.FS{spec.Shipped(), os.DirFS("../../cmd/sigtabgen/starter"), os.DirFS("../../docs/examples/ansi")} {
		require.NoError(t, fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
			if err == nil && path.Ext(name) == ".yaml" && !strings.Contains(name, "testdata/") {
				files[name], err = fs.ReadFile(folder, name)
			}
			return err
		}))
	}
	return files
}

func TestEverySpecFileIsValid(t *testing.T) {
	validate := validator(t, Spec())
	for name, data := range specFiles(t) {
		assert.NoError(t, validate(data), name)
	}
}

func TestMistakesAreInvalid(t *testing.T) {
	validate := validator(t, Spec())
	for _, text := range []string{
		"machin: A",
		"{machine: A, state: [Idle]}",
		"{machine: A, standing: sure}",
		"{machine: A, table: {Idle: {Go: [{nxt: Idle}]}}}",
		"{machine: A, table: {Idle: {Go: {do: [{if: x, then: y}]}}}}",
		"{stack: a, line: {kind: t1}}",
		"{messages: a, families: {F: {kinds: {K: {cod: 1}}}}}",
		"{tests: [{id: 1, steps: [{expct: FISU}]}]}",
		"{extends: mtp2, tables: {IAC: {timer: {T2: {default: 1s}}}}}",
	} {
		assert.Error(t, validate([]byte(text)), text)
	}
}

// resolve follows references and conditions to the schema that describes a mapping.
func resolve(root, s *schema, node *source.Node) *schema {
	switch {
	case s.Ref != "":
		return resolve(root, root.Definitions[path.Base(s.Ref)], node)
	case s.If != nil && node.Get(s.If.Required[0]) != nil:
		return resolve(root, s.Then, node)
	case s.If != nil:
		return resolve(root, s.Else, node)
	}
	return s
}

func locate(root, s *schema, node *source.Node, found map[source.Position][]*schema) {
	if s == nil {
		return
	}
	s = resolve(root, s, node)
	if node.Kind == source.Mapping && s.Properties != nil {
		found[node.Position] = append(found[node.Position], s)
	}
	for _, item := range node.Items {
		locate(root, s.Items, item, found)
	}
	for _, entry := range node.Entries {
		if known := s.Properties[entry.Key.Value]; known != nil {
			locate(root, known, entry.Value, found)
		} else {
			locate(root, s.Others, entry.Value, found)
		}
	}
}

// Wherever the loader checks the keys of a mapping, the schema must know them all, and no others.
func TestSchemaHasTheKeysOfTheLoader(t *testing.T) {
	root := specSchema()
	described := map[source.Position][]*schema{}
	allowed := map[*schema]map[string]bool{}
	problems := &source.Problems{Allowed: func(at source.Position, keys []string) {
		missing := slices.Clone(keys)
		for _, s := range described[at] {
			if allowed[s] == nil {
				allowed[s] = map[string]bool{}
			}
			for _, key := range keys {
				allowed[s][key] = true
			}
			missing = slices.DeleteFunc(missing, func(key string) bool { return s.Properties[key] != nil })
		}
		if described[at] != nil {
			assert.Empty(t, missing, "%s: the schema lacks keys", at)
		}
	}}
	files := map[string]*source.Node{}
	data := specFiles(t)
	var messages []*source.Node
	for _, name := range slices.Sorted(maps.Keys(data)) {
		if strings.Contains(name, "/") && !strings.HasPrefix(name, "tests/") || bytes.Contains(data[name], []byte("\nextends:")) {
			files[name] = source.Parse(name, data[name], problems)
			locate(root, root, files[name], described)
			if files[name].Get("messages") != nil {
				messages = append(messages, files[name])
			}
		}
	}
	files[machine.MonitorPart] = files["monitors/builtin.yaml"]
	packages := message.Load(messages)
	declared := map[string][]*types.Type{}
	for _, pkg := range packages {
		declared[pkg.Name] = pkg.Types
	}
	stacks := slices.DeleteFunc(machine.Load(files, declared), func(stack *machine.Stack) bool { return stack.Monitor != nil })
	suite.Load(files, packages, stacks)
	require.Zero(t, problems.Len(), problems.Error())
	assert.Greater(t, len(allowed), 30, "sorts of mapping compared")
	for s, keys := range allowed {
		if s.Others.Ref == "" { // a layout has the keys of words too, which the loader reads as bit numbers
			assert.ElementsMatch(t, slices.Collect(maps.Keys(s.Properties)), slices.Collect(maps.Keys(keys)))
		}
	}
}

func TestConfigurationSchema(t *testing.T) {
	model, err := spec.Load(spec.Shipped())
	require.NoError(t, err)
	validators := map[string]func([]byte) error{}
	for _, stack := range model.Stacks {
		validators[stack.Name] = validator(t, Config(stack))
	}
	assert.NoError(t, validators["mtp2"]([]byte("{pcr: true, n1: 100, timers: {T7: 1.5s}}")))
	for _, text := range []string{"pcrr: true", "n1: 0", "pcr: 3", "timers: {T7: 1500}", "timers: {T99: 1s}"} {
		assert.Error(t, validators["mtp2"]([]byte(text)), text)
	}
	for _, end := range []string{"le", "an"} {
		examples, err := fs.Glob(os.DirFS("../../docs/examples"), "*"+end+".yaml")
		require.NoError(t, err)
		require.NotEmpty(t, examples)
		for _, name := range examples {
			data, err := os.ReadFile("../../docs/examples/" + name)
			require.NoError(t, err)
			assert.NoError(t, validators["v52/"+end](data), name)
		}
	}
}
