package cli

import "runtime/debug"

// Version returns the version of the module that the command was built from.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == "github.com/sigtab/sigtab" && module.Version != "" {
				return module.Version
			}
		}
	}
	return "(devel)"
}
