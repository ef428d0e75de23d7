package mtp2_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/suites/q781"
)

func TestTheSuiteHasEveryTestOfQ781(t *testing.T) {
	listed, err := os.ReadFile("testdata/q781.ids")
	require.NoError(t, err)
	var written []string
	for _, test := range q781.Suite().Script.Tests {
		if len(test.Variants) > 0 {
			written = append(written, test.ID)
		}
	}
	assert.Len(t, written, 96)
	assert.Equal(t, strings.Fields(string(listed)), written)
}
