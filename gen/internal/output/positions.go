package output

import "regexp"

var position = regexp.MustCompile(`(?s)^(.*):(\d+:\d+)$`)

// FileOf returns the file of a position that is written as file:line:col.
func FileOf(at string) string { return position.ReplaceAllString(at, "$1") }

// Runs shortens positions to the form that the runtime expands: each run names its file once.
func Runs(positions []string) (runs []string) {
	for i, at := range positions {
		parts := position.FindStringSubmatch(at)
		if parts != nil && i > 0 && parts[1] == FileOf(positions[i-1]) {
			runs[len(runs)-1] += " " + parts[2]
		} else {
			runs = append(runs, at)
		}
	}
	return runs
}
