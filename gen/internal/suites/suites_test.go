package suites_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
)

const fixtures = "../../../spec/suite/testdata"

func copyFile(t *testing.T, m gentest.Module, from, to string) {
	t.Helper()
	data, err := os.ReadFile(from)
	require.NoError(t, err)
	m.Write(t, to, string(data))
}

func generate(t *testing.T, m gentest.Module) gen.Files {
	t.Helper()
	model, err := spec.Load(os.DirFS(m.Path("spec")))
	require.NoError(t, err)
	files, err := gen.Generate(model, gentest.User+"/generated")
	require.NoError(t, err)
	return files
}

func TestSuitesInAUsersModule(t *testing.T) {
	m := gentest.NewModule(t)
	require.NoError(t, os.CopyFS(m.Path("spec"), os.DirFS(filepath.Join(fixtures, "base"))))
	assert.NotContains(t, generate(t, m), "suites/suites.go", "without suites there is no index")

	copyFile(t, m, filepath.Join(fixtures, "everything.yaml"), "spec/everything/suite.yaml")
	copyFile(t, m, "testdata/awkward.yaml", "spec/awkward/_suite_linux_test.yaml")
	m.Write(t, "spec/empty/suite.yaml", "suite: tester\nstack: echo")
	copyFile(t, m, "testdata/same_test.go", "same_test.go")
	files := generate(t, m)
	assert.Equal(t, files, generate(t, m), "every run gives the same bytes")
	require.NoError(t, files.Write(m.Path("generated")))

	t.Run("the Go data is what was loaded", func(t *testing.T) { m.MustGo(t, "test", ".") })

	t.Run("each id has a test", func(t *testing.T) {
		text, err := m.Go("test", "-v", "./generated/suites/echo")
		require.Error(t, err)
		for _, want := range []string{"--- PASS: Test_1_1 ", "--- PASS: Test_1_1_2 ", "--- FAIL: Test_wrong ", "--- SKIP: Test_ ",
			"--- SKIP: Test_later ", "unwritten", "expected Ping number=2", "awkward/_suite_linux_test.yaml:"} {
			assert.Contains(t, text, want)
		}
	})

	t.Run("a stack imports no suite", func(t *testing.T) {
		imports := m.MustGo(t, "list", "-deps", "./generated/echo")
		assert.Contains(t, imports, "generated/echo/frame")
		assert.NotRegexp(t, "suites|runtime/tester|runtime/script", imports)
	})
}
