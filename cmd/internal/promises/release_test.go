// These tests keep the two promises of docs/contributing.md by comparing this checkout with a release:
//
//	go test ./cmd/internal/promises -release COMMIT
package promises_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen/gentest"
)

var release = flag.String("release", "", "the released `commit` to compare this checkout with")

// version is a tree of sigtab with its commands built.
type version struct {
	tree gentest.Module
	bin  string
}

// versions are the two sides of each comparison.
type versions struct{ released, today version }

func TestPromises(t *testing.T) {
	if *release == "" {
		t.Skip("builds a second version of sigtab; name it with -release")
	}
	root := gentest.Module(gentest.Root(t))
	v := versions{released: build(t, checkOut(t, root, *release)), today: build(t, root)}
	t.Run("exported names", v.exportedNames)
	t.Run("released generator's output", v.releasedOutput)
	t.Run("released examples", v.releasedExamples)
	t.Run("commands and flags", v.commandsAndFlags)
	t.Run("JSON tags", v.jsonTags)
	t.Run("JSON output", v.jsonOutput)
	t.Run("spec files", v.specFiles)
	t.Run("configuration files", v.configurationFiles)
}

func checkOut(t *testing.T, root gentest.Module, commit string) gentest.Module {
	archive := filepath.Join(t.TempDir(), "release.tar")
	run(t, root, peertest.Tool(t, "git"), "archive", "--output", archive, commit)
	tree := gentest.Module(t.TempDir())
	run(t, tree, peertest.Tool(t, "tar"), "-xf", archive)
	run(t, tree, "go", "mod", "download")
	return tree
}

func build(t *testing.T, tree gentest.Module) version {
	v := version{tree: tree, bin: t.TempDir()}
	tree.MustGo(t, "build", "-o", v.bin, "./cmd/sigtab", "./cmd/sigtabgen")
	return v
}

func (v version) command(name string) string { return filepath.Join(v.bin, name) }

// try returns what a program prints on standard output. Its error includes standard error.
func try(folder gentest.Module, program string, arguments ...string) (string, error) {
	var stderr bytes.Buffer
	command := exec.Command(program, arguments...)
	command.Dir = string(folder)
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", command, err, &stderr)
	}
	return string(stdout), err
}

func run(t *testing.T, folder gentest.Module, program string, arguments ...string) string {
	t.Helper()
	stdout, err := try(folder, program, arguments...)
	require.NoError(t, err, stdout)
	return stdout
}

// userModule returns a module that requires today's sigtab, with a folder of the release as its spec.
func (v versions) userModule(t *testing.T, spec string) gentest.Module {
	m := gentest.NewModule(t)
	require.NoError(t, os.CopyFS(m.Path("spec"), os.DirFS(v.released.tree.Path(spec))))
	return m
}

func (v version) generate(t *testing.T, m gentest.Module) {
	t.Helper()
	run(t, m, v.command("sigtabgen"), "gen", "spec", "--out", "generated")
}
