package positions

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExpandKeepsAwkwardFileNames(t *testing.T) {
	assert.Equal(t, []string{"a.yaml:3:5", "a.yaml:14:9", "", "my 1:2 b7:10:1", "my 1:2 b7:11:1"},
		Expand([]string{"a.yaml:3:5 14:9", "", "my 1:2 b7:10:1 11:1"}))
}
