// Package source reads YAML files as text with positions, and collects the problems found in them. It is for
// sigtab itself.
package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Position is a place in a file. File is relative to the spec folder.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Compare orders positions by file, line and column.
func (p Position) Compare(other Position) int {
	return cmp.Or(cmp.Compare(p.File, other.File), p.Line-other.Line, p.Column-other.Column)
}

// Problem is one mistake in a file.
type Problem struct {
	Position Position
	Message  string
}

// Problems collects mistakes, so that one run reports them all. It is an error.
type Problems struct {
	// Allowed, if set, is told the keys that each mapping may have. It keeps the JSON Schema in step.
	Allowed func(at Position, keys []string)
	list    []Problem

	warnings []Problem
}

// Add records a problem.
func (p *Problems) Add(at Position, format string, arguments ...any) {
	p.list = append(p.list, Problem{at, fmt.Sprintf(format, arguments...)})
}

// Unknown records that name is no known thing of its sort, and suggests the nearest one.
func (p *Problems) Unknown(at Position, sort, name string, known []string) {
	p.Add(at, "unknown %s %q%s", sort, name, Suggest(name, known))
}

// Len returns the number of problems so far.
func (p *Problems) Len() int { return len(p.list) }

// List returns the problems in source order, each once.
func (p *Problems) List() []Problem {
	list := slices.Clone(p.list)
	slices.SortFunc(list, func(a, b Problem) int {
		return cmp.Or(a.Position.Compare(b.Position), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(list)
}

func (p *Problems) Error() string {
	var lines []string
	for _, problem := range p.List() {
		lines = append(lines, problem.Position.String()+": "+problem.Message)
	}
	return strings.Join(lines, "\n")
}

// Suggest returns "; did you mean X?" for a known name close to name, or nothing.
func Suggest(name string, known []string) string {
	best := ""
	least := len(name)/3 + 2
	for _, candidate := range slices.Sorted(slices.Values(known)) {
		if max(len(name)-len(candidate), len(candidate)-len(name)) >= least {
			continue
		}
		if distance := editDistance(strings.ToLower(name), strings.ToLower(candidate)); distance < least && distance < len(name) {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// editDistance counts the typing mistakes between two names. Letters in the wrong order are one.
func editDistance(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	if distance == 2 && slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b)))) {
		return 1
	}
	return distance
}
