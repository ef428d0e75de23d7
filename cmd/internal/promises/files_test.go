package promises_test

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen/gentest"
)

// specFiles upgrades as a user does: today's generator runs on a released spec and its released
// output. The spec's own tests then show that it means what it meant.
func (v versions) specFiles(t *testing.T) {
	for _, spec := range []string{"spec", "cmd/sigtabgen/starter", "cmd/sigtabgen/testdata/awkward", "docs/examples/ansi", "runtime/fuzz/testdata/toys"} {
		t.Run(spec, func(t *testing.T) {
			m := v.userModule(t, spec)
			v.released.generate(t, m)
			v.today.generate(t, m)
			m.MustGo(t, "build", "./generated/...")
			if _, err := os.Stat(m.Path("generated/suites")); err == nil {
				m.MustGo(t, "test", "-vet=off", "./generated/suites/...")
			}
		})
	}
}

// configurationFiles requires that each released setting has the value that the release read.
func (v versions) configurationFiles(t *testing.T) {
	program := gentest.Module("testdata").Read(t, "settings/main.go")
	today := gentest.NewModule(t)
	for _, m := range []gentest.Module{v.released.tree, today} {
		m.Write(t, "settings/main.go", program)
	}
	v.released.tree.Write(t, "docs/examples/mtp2.yaml", "pcr: true\nedition: 1988\nn2: 8000\ntimers: {T7: 1s}\n")
	for _, c := range []struct{ stack, file string }{
		{"le", "le.yaml"}, {"an", "an.yaml"}, {"le", "four-links.yaml"}, {"an", "four-links.yaml"}, {"mtp2", "mtp2.yaml"},
	} {
		file := v.released.tree.Path("docs/examples/" + c.file)
		requireKept(t, settings(t, v.released.tree, c.stack, file), settings(t, today, c.stack, file), c.file)
	}
}

func settings(t *testing.T, m gentest.Module, stack, file string) (values []string) {
	text := m.MustGo(t, "run", "./settings", stack, file)
	require.True(t, json.Valid([]byte(text)), text)
	eachValue(t, "", json.RawMessage(text), func(path string, value json.RawMessage) {
		values = append(values, path+" = "+string(value))
	})
	return values
}
