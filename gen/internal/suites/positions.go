package suites

import (
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
)

// positionsFile writes where each step stands, apart from the steps, which so do not change when lines move.
func (g generator) positionsFile() {
	parts := g.Positions()
	written := map[string][]string{}
	var entries []jen.Code
	for _, part := range slices.Sorted(maps.Keys(parts)) {
		var positions []string
		for _, at := range parts[part] {
			positions = append(positions, *at)
		}
		runs := output.Runs(positions)
		if call, isMacro := strings.CutPrefix(part, "macro "); isMacro {
			name, _, _ := strings.Cut(call, " ")
			usual, known := written["macro "+name]
			if !known {
				part = "macro " + name
			} else if slices.Equal(usual, runs) {
				continue
			}
		}
		written[part] = runs
		entries = append(entries, jen.Lit(part).Op(":").Values(each(runs, func(run string) jen.Code { return jen.Lit(run) })...))
	}
	file := g.file("positions.go")
	file.Comment("positions says where each test and each step stands in the spec.")
	file.Var().Id("positions").Op("=").Map(jen.String()).Index().String().Add(multiline(entries))
}
