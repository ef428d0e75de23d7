// These tests get sigtab as a user does, from outside the checkout.
package install_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"

	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen/gentest"
)

const release = "v0.1.0"

// stranger is a user with an empty module cache, who gets sigtab from a module zip built here and
// its dependencies from this machine's cache.
type stranger struct {
	home        gentest.Module
	environment []string
}

func fileURL(name string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(name), "/") }

func newStranger(t *testing.T) stranger {
	peertest.OnlyInCI(t, "compiles all of sigtab from an empty module cache")
	root, home := gentest.Module(gentest.Root(t)), gentest.Module(t.TempDir())
	versions := "proxy/" + gentest.Sigtab + "/@v/"
	home.Write(t, versions+"list", release+"\n")
	home.Write(t, versions+release+".info", fmt.Sprintf(`{"Version": %q}`, release))
	home.Write(t, versions+release+".mod", root.Read(t, "go.mod"))
	var archive strings.Builder
	require.NoError(t, zip.CreateFromDir(&archive, module.Version{Path: gentest.Sigtab, Version: release}, string(root)))
	home.Write(t, versions+release+".zip", archive.String())
	cache := strings.TrimSpace(root.MustGo(t, "env", "GOMODCACHE"))
	return stranger{home, []string{
		"GOPROXY=" + fileURL(home.Path("proxy")) + "," + fileURL(filepath.Join(cache, "cache/download")),
		"GOMODCACHE=" + home.Path("cache"), "GOBIN=" + home.Path("bin"), "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=", "GOWORK=off",
		"GOTOOLCHAIN=local", "GOFLAGS=-modcacherw -trimpath",
	}}
}

func (s stranger) run(folder gentest.Module, program string, arguments ...string) (string, error) {
	command := exec.Command(program, arguments...)
	command.Dir = string(folder)
	command.Env = append(command.Environ(), s.environment...)
	text, err := command.CombinedOutput()
	return string(text), err
}

func (s stranger) must(t *testing.T, folder gentest.Module, program string, arguments ...string) string {
	t.Helper()
	text, err := s.run(folder, program, arguments...)
	require.NoError(t, err, "%s %s\n%s", program, strings.Join(arguments, " "), text)
	return text
}

// install installs both commands, and uses them with the sources gone.
func (s stranger) install(t *testing.T, suites ...string) {
	empty := gentest.Module(t.TempDir())
	s.must(t, empty, "go", "install", gentest.Sigtab+"/cmd/...@"+release)
	require.NoError(t, os.RemoveAll(s.home.Path("cache/"+gentest.Sigtab+"@"+release)))
	assert.Equal(t, "sigtab version "+release+"\n", s.must(t, empty, s.home.Path("bin/sigtab"), "--version"))
	assert.Contains(t, s.must(t, empty, s.home.Path("bin/sigtab"), append([]string{"test", "--json"}, suites...)...), `"verdict":"pass"`)
	assert.Contains(t, s.must(t, empty, s.home.Path("bin/sigtabgen"), "graph", "--stack", "mtp2"), "AlignedReady")
}

func TestAsAStranger(t *testing.T) {
	s := newStranger(t)
	t.Run("the tutorial", s.followTutorial)
	t.Run("install from a module zip", func(t *testing.T) { s.install(t) })
	t.Run("install from a git URL", func(t *testing.T) {
		git := peertest.Tool(t, "git")
		repository := gentest.Module(s.home.Path("repository"))
		require.NoError(t, zip.Unzip(string(repository), module.Version{Path: gentest.Sigtab, Version: release},
			s.home.Path("proxy/"+gentest.Sigtab+"/@v/"+release+".zip")))
		// In a linked worktree .git is a file, which the zip keeps and which would lead git to the real repository.
		require.NoError(t, os.RemoveAll(repository.Path(".git")))
		s.home.Write(t, "gitconfig", fmt.Sprintf("[user]\nname = test\nemail = test@example.com\n[url %q]\ninsteadOf = https://%s\n",
			fileURL(string(repository)), gentest.Sigtab))
		require.NoError(t, os.RemoveAll(s.home.Path("cache")))
		require.NoError(t, os.RemoveAll(s.home.Path("bin")))
		s.environment = append(s.environment, "GONOPROXY="+gentest.Sigtab, "GIT_CONFIG_GLOBAL="+s.home.Path("gitconfig"), "GIT_ALLOW_PROTOCOL=file")
		for _, line := range []string{"init", "add .", "commit -m release", "tag " + release} {
			s.must(t, repository, git, strings.Fields(line)...)
		}
		s.install(t, "lap")
	})
}

var tutorialStep = regexp.MustCompile("(?s)```sh\n(.*?)```|Write `([\\w.]+)`[^`]*```go\n(.*?)```|In `([\\w./]+)`, change `(.*?)` to `(.*?)`")

// followTutorial runs each command, writes each file and makes each change. A comment on a
// command says what it prints, or with what it fails.
func (s stranger) followTutorial(t *testing.T) {
	folder := gentest.Module(t.TempDir())
	tutorial := gentest.Module(gentest.Root(t)).Read(t, "docs/tutorial.md")
	for _, step := range tutorialStep.FindAllStringSubmatch(tutorial, -1) {
		if step[2] != "" {
			folder.Write(t, step[2], step[3])
		} else if step[4] != "" {
			folder.Edit(t, step[4], step[5], step[6])
		}
		for line := range strings.Lines(step[1]) {
			command, comment, _ := strings.Cut(strings.TrimSpace(line), " # ")
			outcome, want, _ := strings.Cut(comment, ": ")
			words := strings.Fields(command)
			text, err := s.run(folder, words[0], words[1:]...)
			require.Equal(t, outcome == "fails", err != nil, "%s: %v\n%s", command, err, text)
			require.Contains(t, strings.Join(strings.Fields(text), " "), want, command)
		}
	}
	assert.FileExists(t, folder.Path("docs/stopwait.md"))
	assert.Contains(t, folder.Read(t, "report.html"), "Data bit=0 payload=cafe")
	tables := tutorialTable.FindAllStringSubmatch(tutorial, -1)
	require.Len(t, tables, 2)
	for _, table := range tables {
		for row := range strings.Lines(table[2]) {
			for _, name := range code.FindAllStringSubmatch(strings.Split(row, "|")[1], -1) {
				_, err := os.Stat(folder.Path(table[1] + name[1]))
				assert.NoError(t, err)
			}
		}
	}
}

var (
	// tutorialTable finds a table of what a folder holds.
	tutorialTable = regexp.MustCompile("\\| \\w+ in `(\\w+/)`.*\n((?:\\|.*\n)+)")
	code          = regexp.MustCompile("`(.*?)`")
)

func TestAnotherModuleRunsTheStacksWithoutTheTools(t *testing.T) {
	m := gentest.NewModule(t)
	root := gentest.Module(gentest.Root(t))
	m.Write(t, "link/example_test.go", root.Read(t, "spec/mtp2/example_test.go"))
	m.Write(t, "call/example_test.go", root.Read(t, "spec/v52/le/example_test.go"))
	assert.Equal(t, 2, strings.Count(m.MustGo(t, "test", "-v", "./..."), "--- PASS: Example ("))
	assert.NotRegexp(t, "jennifer|yaml|rapid|testify|cobra", m.MustGo(t, "list", "-deps", "-test", "./..."))
}
