package spec_test

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/spec"
)

func filesOf(t *testing.T, folder fs.FS, wanted func(name string) bool) (names []string) {
	require.NoError(t, fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && wanted(name) {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func TestTheCommandsEmbedEverySpecFileAndNothingElse(t *testing.T) {
	written := filesOf(t, os.DirFS("."), func(name string) bool { return path.Ext(name) == ".yaml" && !strings.Contains(name, "testdata/") })
	embedded := filesOf(t, spec.Shipped(), func(string) bool { return true })
	assert.ElementsMatch(t, written, embedded, "the patterns in shipped.go must match these")
}
