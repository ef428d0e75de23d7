package cli

import (
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

// Settings reads the values of the flag --set.
func Settings(texts []string) (settings []notation.Field, err error) {
	for _, text := range texts {
		path, value, ok := strings.Cut(text, "=")
		if !ok {
			return nil, Usagef("--set %q: want NAME=VALUE, such as timers.T7=1s", text)
		}
		settings = append(settings, notation.Field{Name: path, Value: value})
	}
	return settings, nil
}
