package promises_test

import (
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen/gentest"
)

var (
	commandList = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	commandLine = regexp.MustCompile(`(?m)^  (\S+)`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), | {4})(--[\w-]+)( \S)?`)
	jsonTag     = regexp.MustCompile("`json:\"(\\w+)")
)

// requireKept fails with whatever the release had and this checkout lacks.
func requireKept(t *testing.T, released, today []string, what string) {
	t.Helper()
	require.NotEmpty(t, released, what)
	gone := slices.DeleteFunc(released, func(item string) bool { return slices.Contains(today, item) })
	assert.Empty(t, gone, "gone from %s", what)
}

func (v versions) commandsAndFlags(t *testing.T) {
	for _, program := range []string{"sigtab", "sigtabgen"} {
		requireKept(t, v.released.usage(t, program), v.today.usage(t, program), program)
	}
}

// usage lists a command, its flags, and the same for each command below it.
func (v version) usage(t *testing.T, program string, words ...string) []string {
	help := run(t, v.tree, v.command(program), append(slices.Clone(words), "--help")...)
	path := strings.Join(words, " ")
	items := []string{path}
	for _, flag := range flagLine.FindAllStringSubmatch(help, -1) {
		short, long, takesValue := flag[1], flag[2], flag[3] != ""
		if takesValue {
			long += " VALUE"
		}
		items = append(items, path+" "+long)
		if short != "" {
			items = append(items, path+" "+short+" for "+long)
		}
	}
	for _, child := range commandLine.FindAllStringSubmatch(commandList.FindString(help), -1) {
		items = append(items, v.usage(t, program, append(slices.Clone(words), child[1])...)...)
	}
	return items
}

// jsonTags covers the fields that only a failure, a finding or a live line makes a command print.
func (v versions) jsonTags(t *testing.T) {
	requireKept(t, v.released.jsonTags(t), v.today.jsonTags(t), "the JSON tags")
}

func (v version) jsonTags(t *testing.T) (tags []string) {
	err := fs.WalkDir(os.DirFS(string(v.tree)), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		for _, tag := range jsonTag.FindAllStringSubmatch(v.tree.Read(t, name), -1) {
			tags = append(tags, tag[1])
		}
		return nil
	})
	require.NoError(t, err)
	return tags
}

func (v versions) jsonOutput(t *testing.T) {
	folder := gentest.Module(t.TempDir())
	run(t, folder, v.released.command("sigtab"), "test", "q781", "--run", `^8\.1$`, "--pcap", "mtp2")
	run(t, folder, v.released.command("sigtab"), "v5", "demo", "--pcap", "v5.pcapng")

	lines := [][]string{
		{"test", "--list"},
		{"test", "lap", "--list"},
		{"test", "q781", "--run", `^(1\.2|8\.1|9\.3)$`, "--coverage"},
		{"fuzz", "mtp2", "--runs", "5", "--seed", "1"},
	}
	for _, capture := range []string{"mtp2/q781-8.1.pcapng", "v5.pcapng"} {
		lines = append(lines, []string{"decode", capture}, []string{"decode", capture, "--summary"})
	}
	for _, line := range lines {
		line = append(line, "--json")
		released := run(t, folder, v.released.command("sigtab"), line...)
		today := run(t, folder, v.today.command("sigtab"), line...)
		requireKept(t, fieldsOfLines(t, released), fieldsOfLines(t, today), strings.Join(line, " "))
	}
}

func fieldsOfLines(t *testing.T, text string) []string {
	found := map[string]bool{}
	for line := range strings.Lines(text) {
		eachValue(t, "", json.RawMessage(line), func(path string, value json.RawMessage) {
			found[listIndex.ReplaceAllString(path, "[]")+": "+jsonType(value)] = true
		})
	}
	return slices.Sorted(maps.Keys(found))
}
