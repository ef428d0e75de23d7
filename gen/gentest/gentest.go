// Package gentest lets tests compile and run generated code, in a module that stands for a user's. It is for
// sigtab itself.
package gentest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The paths of sigtab and of the user's module.
const (
	Sigtab = "github.com/sigtab/sigtab"
	User   = "example.com/user"
)

// Module is the folder of a temporary Go module.
type Module string

// Root returns the folder of sigtab's own module.
func Root(t testing.TB) string {
	t.Helper()
	name, err := exec.Command("go", "env", "GOMOD").Output()
	require.NoError(t, err)
	return filepath.Dir(strings.TrimSpace(string(name)))
}

// NewModule makes a module that requires this checkout, and so needs no download.
func NewModule(t testing.TB) Module {
	t.Helper()
	if testing.Short() {
		t.Skip("compiles generated code")
	}
	root, m := Module(Root(t)), Module(t.TempDir())
	m.Write(t, "go.sum", root.Read(t, "go.sum"))
	m.Write(t, "go.mod", strings.Replace(root.Read(t, "go.mod"), Sigtab, User, 1)+
		fmt.Sprintf("\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", Sigtab, string(root)))
	return m
}

// Path returns the path of a file of the module.
func (m Module) Path(name string) string { return filepath.Join(string(m), name) }

// Read returns a file.
func (m Module) Read(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(m.Path(name))
	require.NoError(t, err)
	return string(data)
}

// Write writes a file, with its folders.
func (m Module) Write(t testing.TB, name, text string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(m.Path(name)), 0o777))
	require.NoError(t, os.WriteFile(m.Path(name), []byte(text), 0o666))
}

// Edit replaces text that stands exactly once in a file.
func (m Module) Edit(t testing.TB, name, old, replacement string) {
	t.Helper()
	text := m.Read(t, name)
	require.Equal(t, 1, strings.Count(text, old), "times that %q stands in %s", old, name)
	m.Write(t, name, strings.Replace(text, old, replacement, 1))
}

// Go runs the go command without the network, and returns all that it prints.
func (m Module) Go(arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Dir = string(m)
	command.Env = append(command.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=-buildvcs=false")
	text, err := command.CombinedOutput()
	return string(text), err
}

// MustGo is Go for a command that must succeed.
func (m Module) MustGo(t testing.TB, arguments ...string) string {
	t.Helper()
	text, err := m.Go(arguments...)
	require.NoError(t, err, "go %s\n%s", strings.Join(arguments, " "), text)
	return text
}
