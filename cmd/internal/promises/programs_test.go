package promises_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen/gentest"
)

func (v versions) exportedNames(t *testing.T) {
	apidiff := peertest.Tool(t, "apidiff")
	released := filepath.Join(t.TempDir(), "released.api")
	run(t, v.released.tree, apidiff, "-m", "-w", released, gentest.Sigtab)
	assert.Empty(t, run(t, v.today.tree, apidiff, "-m", "-incompatible", released, gentest.Sigtab))
}

// releasedOutput runs the stacks, suites and fuzz tests that the released generator writes on today's runtime.
func (v versions) releasedOutput(t *testing.T) {
	for _, spec := range []string{"spec", "cmd/sigtabgen/starter", "cmd/sigtabgen/testdata/awkward"} {
		m := v.userModule(t, spec)
		v.released.generate(t, m)
		m.MustGo(t, "test", "-vet=off", "./generated/...")
	}
}

// releasedExamples runs the programs that the release gave its users to start from, on today's stacks.
func (v versions) releasedExamples(t *testing.T) {
	m := gentest.NewModule(t)
	m.Write(t, "link/example_test.go", v.released.tree.Read(t, "spec/mtp2/example_test.go"))
	m.Write(t, "call/example_test.go", v.released.tree.Read(t, "spec/v52/le/example_test.go"))
	assert.Equal(t, 2, strings.Count(m.MustGo(t, "test", "-v", "./..."), "--- PASS: Example ("))
}
