package output

import (
	"bytes"
	"regexp"
	"slices"
)

var (
	importBlock = regexp.MustCompile(`(?m)^import \(\n(\t.*\n)+\)`)
	moduleLine  = regexp.MustCompile(`"[^"/]*\.`)
)

// groupImports puts the standard library's packages first and apart, which jennifer does not.
func groupImports(block []byte) []byte {
	lines := slices.Collect(bytes.Lines(block))
	var standard, others []byte
	for _, line := range lines[1 : len(lines)-1] {
		if moduleLine.Match(line) {
			others = append(others, line...)
		} else {
			standard = append(standard, line...)
		}
	}
	if standard == nil || others == nil {
		return block
	}
	return slices.Concat(lines[0], standard, []byte("\n"), others, []byte(")"))
}
