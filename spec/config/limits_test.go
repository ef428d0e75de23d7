package config_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/spec/config"
)

func TestASmallFileCannotExpandWithoutLimit(t *testing.T) {
	long := strings.Repeat("x", 1<<20)
	for name, text := range map[string]string{
		"a long value with many aliases": "variant: &a " + long + "\nlinks: [" + strings.Repeat("*a, ", 1000) + "]",
		"a long key above many values":   "? " + long + "\n: [" + strings.Repeat("1, ", 1000) + "]",
		"a parenthesis that never ends":  "links: [(" + long + strings.Repeat(", 1", 1000) + "]",
	} {
		_, err := config.Parse("big.yaml", []byte(text))
		assert.ErrorContains(t, err, "the limit of 64 MiB", name)
	}
}
