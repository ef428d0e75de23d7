// Package positions reads the short form in which generated code lists places in spec files.
// It is for sigtab itself.
package positions

import "strings"

// Expand returns each position of the runs as file:line:col. A run is one whole position and then
// the lines and columns of further ones in the same file, as in "a.yaml:3:5 4:9 7:5".
func Expand(runs []string) (positions []string) {
	for _, run := range runs {
		words := strings.Split(run, " ")
		// A file's name may hold spaces, but the word that ends the whole position has two colons.
		short := len(words)
		for short > 1 && strings.Count(words[short-1], ":") == 1 {
			short--
		}
		first := strings.Join(words[:short], " ")
		positions = append(positions, first)
		file := strings.TrimRight(strings.TrimSuffix(strings.TrimRight(first, digits), ":"), digits)
		for _, place := range words[short:] {
			positions = append(positions, file+place)
		}
	}
	return positions
}

const digits = "0123456789"
