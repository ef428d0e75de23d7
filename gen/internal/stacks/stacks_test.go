package stacks_test

import (
	"fmt"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
)

func TestGeneratedStacksDoWhatTheirTablesSay(t *testing.T) {
	module := gentest.NewModule(t)
	model, err := spec.Load(os.DirFS("testdata/spec"))
	require.NoError(t, err)
	files, err := gen.Generate(model, gentest.User+"/out")
	require.NoError(t, err)
	for name, text := range files {
		module.Write(t, "out/"+name, string(text))
	}
	module.Write(t, "desk_test.go", gentest.Module("testdata").Read(t, "desk_test.go"))
	module.Write(t, "routes_test.go", gentest.Module("testdata").Read(t, "routes_test.go"))
	writeExample(t, module, gentest.User+"/out/desk", string(files["desk/stack.go"]))
	writeExample(t, module, gentest.Sigtab+"/generated/mtp2", gentest.Module(gentest.Root(t)).Read(t, "generated/mtp2/stack.go"))
	module.MustGo(t, "test", ".", "./examples/...")

	assert.Contains(t, string(files["desk/config.go"]), "// TRing guards the machine Call in the state Ringing. It defaults to 10s.")
}

// writeExample makes a program of the example in a package's comment.
func writeExample(t *testing.T, module gentest.Module, pkg, file string) {
	comment, _, _ := strings.Cut(file, "\npackage ")
	_, example, found := strings.Cut(comment, "//\tfunc main")
	require.True(t, found, comment)
	program := "package main\n"
	for _, used := range []string{pkg, "context", "fmt", "log", "os",
		gentest.Sigtab + "/runtime/live", gentest.Sigtab + "/runtime/notation", gentest.Sigtab + "/runtime/wire"} {
		if strings.Contains(example, path.Base(used)+".") {
			program += fmt.Sprintf("import %q\n", used)
		}
	}
	module.Write(t, "examples/"+path.Base(pkg)+"/main.go", program+"func main"+strings.ReplaceAll(example, "\n//", "\n"))
}
