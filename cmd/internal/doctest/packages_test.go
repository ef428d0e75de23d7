package doctest_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen/gentest"
)

// packageDocs returns the doc of each package that another module can import, by its folder.
func packageDocs(t *testing.T) map[string]string {
	root := gentest.Module(gentest.Root(t))
	docs := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(string(root)), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "internal" || entry.Name() == "testdata" || name == "docs" || name == ".git"):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), root.Path(name), nil, parser.PackageClauseOnly|parser.ParseComments)
		if err == nil && file.Name.Name != "main" {
			docs[path.Dir(name)] += file.Doc.Text()
		}
		return err
	}))
	require.Greater(t, len(docs), 50)
	return docs
}

var audience = regexp.MustCompile(`is for (users|generated code|sigtab itself)`)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestEachPackageSaysWhomItIsFor(t *testing.T) {
	for folder, doc := range packageDocs(t) {
		assert.True(t, audience.MatchString(oneLine(doc)), "the doc of %s must say that it %s", folder, audience)
	}
}

var (
	exampleFunction = regexp.MustCompile(`(?s)\nfunc Example\(\) \{\n(.*?)\n\}\n`)
	handWritten     = regexp.MustCompile(`^(runtime|e1io|spec)/`)
)

// The command "go doc" shows no Example function, so a package's doc has a copy, which this holds to the original.
func TestEachPackageForUsersShowsAnExampleThatCompiles(t *testing.T) {
	root := gentest.Module(gentest.Root(t))
	for folder, doc := range packageDocs(t) {
		if audience.FindString(oneLine(doc)) != "is for users" || !handWritten.MatchString(folder) {
			continue
		}
		source, _ := os.ReadFile(root.Path(folder + "/example_test.go"))
		example := exampleFunction.FindSubmatch(source)
		if assert.NotNil(t, example, "%s/example_test.go needs a function Example", folder) {
			assert.Contains(t, oneLine(doc), oneLine(string(example[1])), "the doc of %s must show the body of Example", folder)
		}
	}
}
