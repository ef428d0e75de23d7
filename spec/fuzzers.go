package spec

import (
	"strings"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
)

// FuzzPackage is the generated package that lists the fuzzer's targets. Their own packages lie below it.
const FuzzPackage = "fuzzers"

func (m *Model) keepClearOfIndexes(problems *source.Problems) {
	check := func(name string, at source.Position) {
		if strings.HasPrefix(name+"/", FuzzPackage+"/") {
			problems.Add(at, "the package %q is kept for the generated fuzz tests; choose another name than %q", FuzzPackage, name)
		}
		if len(m.Monitors) > 0 && name == machine.MonitorPackage {
			problems.Add(at, "the package %q is kept for the generated monitors; choose another name", name)
		}
	}
	for _, pkg := range m.Packages {
		check(pkg.Name, pkg.Position)
	}
	for _, stack := range m.Stacks {
		check(stack.Name, stack.Position)
	}
}
