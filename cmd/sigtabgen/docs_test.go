package main

import (
	"testing"

	"github.com/sigtab/sigtab/cmd/internal/doctest"
)

func TestThePagesShowOnlyCommandsThatExist(t *testing.T) {
	doctest.CheckCommands(t, newRoot(), nil)
}
