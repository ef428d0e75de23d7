package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen/gentest"
)

func sigtabgen(t *testing.T, arguments ...string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	root := newRoot()
	root.SetOut(&out)
	root.SetErr(&errs)
	return cli.Execute(t.Context(), root, arguments), out.String(), errs.String()
}

func mustRun(t *testing.T, arguments ...string) string {
	t.Helper()
	status, stdout, stderr := sigtabgen(t, arguments...)
	require.Equal(t, cli.ExitGood, status, stdout+stderr)
	return stdout
}

func generate(t *testing.T, m gentest.Module) {
	t.Helper()
	mustRun(t, "gen", m.Path("spec"), "--out", m.Path("generated"))
}

func starterModule(t *testing.T) gentest.Module {
	m := gentest.NewModule(t)
	mustRun(t, "init", m.Path("spec"))
	generate(t, m)
	return m
}

func tree(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = gentest.Module(folder).Read(t, name)
		}
		return err
	}))
	return files
}

func TestEditingOneCellFailsTheMatchingTests(t *testing.T) {
	m := starterModule(t)
	m.MustGo(t, "test", "./...")
	m.Edit(t, "spec/receiver.yaml", "- {do: [Acknowledge(bit)]}", "- ignore")
	generate(t, m)
	text, err := m.Go("test", "./generated/suites/...")
	require.Error(t, err)
	assert.Equal(t, 1, strings.Count(text, "--- FAIL"), text)
	assert.Contains(t, text, "A repeated message is acknowledged again")
	assert.Contains(t, text, "tests/purposes.yaml:")
}

func TestOutputIsTheSameFromAnyFolder(t *testing.T) {
	m := starterModule(t)
	first := tree(t, m.Path("generated"))
	require.NoError(t, os.RemoveAll(m.Path("generated")))
	t.Chdir(m.Path("spec/tests"))
	mustRun(t, "gen", "..", "--out", "../../generated")
	assert.Equal(t, first, tree(t, m.Path("generated")))
}

func TestCommittedOutputIsCurrent(t *testing.T) {
	root := gentest.Module(gentest.Root(t))
	m := gentest.Module(t.TempDir())
	m.Write(t, "go.mod", root.Read(t, "go.mod"))
	require.NoError(t, os.CopyFS(m.Path("spec"), os.DirFS(root.Path("spec"))))
	generate(t, m)
	committed := tree(t, root.Path("generated"))
	for name, text := range tree(t, m.Path("generated")) {
		assert.True(t, text == committed[name], "generated/%s is out of date: run go generate ./...", name)
	}
}

func TestStaleFilesGoAndOthersStay(t *testing.T) {
	m := starterModule(t)
	m.Write(t, "generated/stopwait/mine.go", "package stopwait\n")
	m.Write(t, "generated/notes.txt", "mine")
	require.NoError(t, os.RemoveAll(m.Path("spec/tests")))
	generate(t, m)
	assert.NoDirExists(t, m.Path("generated/suites/stopwait"))
	assert.FileExists(t, m.Path("generated/stopwait/mine.go"))
	assert.FileExists(t, m.Path("generated/notes.txt"))
	m.MustGo(t, "vet", "./...")
}

func TestOutputStaysWholeAfterARefusal(t *testing.T) {
	m := starterModule(t)
	m.Write(t, "generated/stopwait/stack.go", "package stopwait // mine\n")
	before := tree(t, m.Path("generated"))
	refused := func(want string) {
		status, _, stderr := sigtabgen(t, "gen", m.Path("spec"), "--out", m.Path("generated"))
		assert.Equal(t, cli.ExitFailed, status)
		assert.Contains(t, stderr, want)
		assert.Equal(t, before, tree(t, m.Path("generated")))
	}
	m.Edit(t, "spec/sender.yaml", "500ms", "600ms")
	refused("was not written by sigtabgen")
	m.Edit(t, "spec/sender.yaml", "next: Down", "next: Dwn")
	refused(filepath.FromSlash("spec/sender.yaml") + `:28:35: unknown state "Dwn"; did you mean "Down"?`)
}

func TestInitOverwritesNothing(t *testing.T) {
	m := gentest.Module(t.TempDir())
	m.Write(t, "stack.yaml", "mine")
	status, _, stderr := sigtabgen(t, "init", string(m))
	assert.Equal(t, cli.ExitFailed, status)
	assert.Contains(t, stderr, "stack.yaml exists already")
	assert.Equal(t, map[string]string{"stack.yaml": "mine"}, tree(t, string(m)))
}

func TestVariantOfAShippedStack(t *testing.T) {
	peertest.OnlyInCI(t, "compiles a whole variant of MTP2")
	m := gentest.NewModule(t)
	m.Write(t, "spec/ansi.yaml", gentest.Module(gentest.Root(t)).Read(t, "docs/examples/ansi/ansi.yaml"))
	generate(t, m)
	assert.NoDirExists(t, m.Path("generated/v52"))
	assert.Contains(t, m.Read(t, "generated/mtp2/config.go"), "T4n defaults to 2.3s (2.07s to 2.53s)")
	m.MustGo(t, "test", "./generated/suites/...")

	m.Edit(t, "spec/ansi.yaml", ", RC.NoCongestion", "")
	m.Edit(t, "spec/ansi.yaml", "      T1: [12900ms, 16s]\n", "")
	generate(t, m)
	text, err := m.Go("test", "-run", `^Test_(1_4|1_28|ansi_1)$`, "./generated/suites/...")
	require.Error(t, err)
	assert.Contains(t, text, "FAIL: Test_ansi_1", "the ITU cell keeps sending SIB")
	assert.Contains(t, text, "FAIL: Test_1_4", "13 s is too short for the ITU")
	assert.NotContains(t, text, "FAIL: Test_1_28")
}

func TestAwkwardNamesAndTextsCompileAndRun(t *testing.T) {
	m := gentest.NewModule(t)
	require.NoError(t, os.CopyFS(m.Path("spec"), os.DirFS("testdata/awkward")))
	generate(t, m)
	m.MustGo(t, "vet", "./...")
	assert.Contains(t, m.MustGo(t, "test", "-v", "./..."), "--- PASS: Test_language")
}

func TestMutate(t *testing.T) {
	m := starterModule(t)
	m.Edit(t, "spec/tests/purposes.yaml", "      - indication: Received 01\n      - send: Data bit=0 payload=01\n      - expect: Ack bit=0\n      - no-indication: Received\n", "")
	m.Edit(t, "spec/tests/purposes.yaml", "      - indication: Received 02\n", "")
	t.Chdir(string(m))
	status, stdout, stderr := sigtabgen(t, "mutate", "spec", "--at", "receiver", "--operator", "drop,keep,negate", "--least", "90")
	assert.Equal(t, cli.ExitFailed, status, stderr)
	assert.Equal(t, strings.ReplaceAll(`spec/receiver.yaml:14:61: survived in stopwait: drop: user.Received(payload)
spec/receiver.yaml:15:15: unreached in stopwait: drop: Acknowledge(bit)
`, "/", string(filepath.Separator)), strings.Join(matching(stdout, "drop: user", "unreached in"), ""))
	assert.Contains(t, stdout, "stopwait: 2 of 6 mutants killed (33.3%), 3 survived, 1 unreached\n")
	assert.Contains(t, mustRun(t, "mutate", "spec", "--at", "sender", "--json"), `"change":"drop: stop T1","fate":"killed","suite":"stopwait"`)
	assert.NoDirExists(t, "spec/sigtabmutants")
}

func matching(text string, parts ...string) (lines []string) {
	for line := range strings.Lines(text) {
		for _, part := range parts {
			if strings.Contains(line, part) {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func TestUsage(t *testing.T) {
	empty := t.TempDir()
	for want, arguments := range map[string][]string{
		"--out is missing":                 {"gen", "starter"},
		"accepts 1 arg":                    {"check"},
		"--format is dot, mermaid":         {"graph", "--format", "png"},
		`did you mean "stopwait"?`:         {"graph", "starter", "--stack", "stopwate"},
		`unknown machine "Sendr"; did you`: {"graph", "starter", "--machine", "Sendr"},
		"--operator takes drop, keep":      {"mutate", "starter", "--operator", "swap"},
		"--at: error parsing":              {"mutate", "starter", "--at", "("},
	} {
		status, _, stderr := sigtabgen(t, arguments...)
		assert.Equal(t, cli.ExitUsage, status, want)
		assert.Contains(t, stderr, want)
	}
	for want, arguments := range map[string][]string{
		"holds no .yaml file": {"check", empty},
		"is a file":           {"check", "starter/stack.yaml"},
		"is in no Go module":  {"gen", "starter", "--out", empty},
	} {
		status, _, stderr := sigtabgen(t, arguments...)
		assert.Equal(t, cli.ExitFailed, status, want)
		assert.Contains(t, stderr, want)
	}
	assert.Contains(t, mustRun(t, "--version"), "sigtabgen version")
	assert.Contains(t, mustRun(t, "completion", "bash"), "__start_sigtabgen")
	for _, command := range newRoot().Commands() {
		assert.NotEmpty(t, command.Example, command.Name())
	}
}
