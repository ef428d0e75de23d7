package stacks_test

import (
	"os"
	"testing"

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
	module.MustGo(t, "test", ".")
}
