package main

import (
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/cmd/internal/doctest"
	"github.com/sigtab/sigtab/generated/fuzzers"
	"github.com/sigtab/sigtab/generated/suites"
)

func shippedNames() doctest.Names {
	names := doctest.Names{}
	for _, suite := range suites.All() {
		names["test"] = append(names["test"], suite.Script.Name)
	}
	for _, target := range fuzzers.All() {
		names["run"] = append(names["run"], target.Stack.Name)
		names["fuzz"] = append(names["fuzz"], target.Stack.Name, path.Dir(target.Stack.Name))
	}
	return names
}

func TestThePagesShowOnlyCommandsThatExist(t *testing.T) {
	doctest.CheckCommands(t, root, shippedNames())
}

func TestAWrongCommandInAPageIsNoticed(t *testing.T) {
	for text, want := range map[string]string{
		"tset q781":               `no command "tset"`,
		"test q871":               `knows no "q871"`,
		"test q781 --htlm a.html": "no flag --htlm",
		"v5 demo --pcr":           "sigtab v5 demo has no flag --pcr",
	} {
		assert.ErrorContains(t, doctest.Check(root, shippedNames(), strings.Fields(text)), want)
	}
}
