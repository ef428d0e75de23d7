package doctest_test

import (
	"regexp"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/doctest"
	"github.com/sigtab/sigtab/spec"
)

// specFile finds a block of YAML that names its file in a comment, and then starts as a spec file does.
var specFile = regexp.MustCompile("(?s)```yaml\n# ([\\w-]+\\.yaml)\n((?:machine|stack|extends|messages|suite):.*?)```")

func TestTheWholeSpecFilesOfEachPageLoadTogether(t *testing.T) {
	checked := 0
	for page, text := range doctest.Pages(t) {
		folder := fstest.MapFS{}
		for _, match := range specFile.FindAllStringSubmatch(text, -1) {
			folder[match[1]] = &fstest.MapFile{Data: []byte(match[2])}
		}
		if len(folder) == 0 {
			continue
		}
		checked++
		model, err := spec.Load(folder)
		require.NoError(t, err, page)
		require.Empty(t, model.Warnings, page)
	}
	require.GreaterOrEqual(t, checked, 5)
}
