package gen_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
)

func TestASmallEditMakesASmallDiff(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil || testing.Short() {
		t.Skip("needs git, and generates the whole spec twice")
	}
	folder := fstest.MapFS{}
	require.NoError(t, fs.WalkDir(spec.Shipped(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			folder[name] = &fstest.MapFile{}
			folder[name].Data, err = fs.ReadFile(spec.Shipped(), name)
		}
		return err
	}))
	generate := func() gen.Files {
		model, err := spec.Load(folder)
		require.NoError(t, err)
		files, err := gen.Generate(model, gentest.User)
		require.NoError(t, err)
		return files
	}
	before := generate()

	// The first cell of the table gains a transition, which moves every other. A comment moves every step of a file of tests.
	table := folder["lap/datalink.yaml"]
	cell := regexp.MustCompile(`(?m)^    Establish: (\{.*\})$`).FindSubmatch(table.Data)
	require.NotNil(t, cell)
	table.Data = bytes.Replace(table.Data, cell[0], fmt.Appendf(nil, "    Establish:\n      - {if: now == 1s, do: [forget]}\n      - %s", cell[1]), 1)
	tests := folder["lap/tests/suite.yaml"]
	tests.Data = append([]byte("# One more line.\n"), tests.Data...)

	var stacks, suites []string
	lines := 0
	for name, text := range generate() {
		switch {
		case bytes.Equal(text, before[name]):
		case strings.HasPrefix(name, "suites/"):
			suites = append(suites, name)
		default:
			stacks = append(stacks, name)
			lines += changedLines(t, before[name], text)
		}
	}
	t.Logf("%d files and %d lines", len(stacks), lines)
	assert.NotEmpty(t, stacks)
	assert.LessOrEqual(t, len(stacks), 12, "%v", stacks)
	assert.LessOrEqual(t, lines, 500)
	assert.Equal(t, []string{"suites/lap/positions.go"}, suites)
}

// changedLines counts the lines that git shows as added or removed.
func changedLines(t *testing.T, before, after []byte) int {
	folder := gentest.Module(t.TempDir())
	folder.Write(t, "before", string(before))
	folder.Write(t, "after", string(after))
	// The status is 1 where files differ, so only the output tells of a failure.
	report, _ := exec.Command("git", "diff", "--no-index", "--numstat", folder.Path("before"), folder.Path("after")).CombinedOutput()
	var added, removed int
	_, err := fmt.Sscan(string(report), &added, &removed)
	require.NoError(t, err, string(report))
	return added + removed
}
