// Package peertest finds the outside programs and files that tests compare sigtab with. A test whose peer is
// absent is skipped with the reason; under CI=true it fails instead, so that CI cannot pass by testing
// nothing. It is for sigtab itself.
package peertest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// OnlyInCI skips a slow test, for the reason given, unless CI=true and the run is not short.
func OnlyInCI(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "true" || testing.Short() {
		t.Skipf("%s, so it runs only with CI=true", reason)
	}
}

// Missing skips the test for want of a peer, or fails it under CI=true.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("a peer is missing under CI=true: %s", reason)
	}
	t.Skip(reason)
}

// Tool returns the path of an installed program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" is not installed")
	}
	return path
}

// Shared returns the path of a file in the folder "shared" beside the
// repository. That folder is not published, so its absence skips even in CI.
func Shared(t testing.TB, rel string) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !isRepositoryRoot(dir) {
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Skipf("no repository around the working folder, so no ../shared/%s", rel)
		}
		dir = parent
	}
	path := filepath.Join(filepath.Dir(dir), "shared", filepath.FromSlash(rel))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("../shared/%s is absent", rel)
	}
	return path
}

// isRepositoryRoot looks for e1io as well as go.mod to pass over nested modules.
func isRepositoryRoot(dir string) bool {
	for _, name := range []string{"go.mod", "e1io"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			return false
		}
	}
	return true
}

// BuildC compiles the C file at the path source with gcc and returns the
// program's path. The flags follow the source, so they may name libraries.
// A missing compiler, header or library counts as a missing peer; any other
// compile error fails the test.
func BuildC(t testing.TB, source string, flags ...string) string {
	t.Helper()
	gcc := Tool(t, "gcc")
	if _, err := os.Stat(source); err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(t.TempDir(), strings.TrimSuffix(filepath.Base(source), ".c"))
	cmd := exec.Command(gcc, append([]string{"-O2", "-o", program, source}, flags...)...)
	cmd.Env = append(os.Environ(), "LC_ALL=C")
	output, err := cmd.CombinedOutput()
	if err == nil {
		return program
	}
	for line := range strings.Lines(string(output)) {
		if strings.Contains(line, ".h: No such file") || strings.Contains(line, "cannot find -l") {
			Missing(t, "a C header or library is not installed: "+strings.TrimSpace(line))
		}
	}
	t.Fatalf("gcc %s: %v\n%s", source, err, output)
	return ""
}
