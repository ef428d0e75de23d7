// Sigtabgen checks a folder of YAML specs and turns it into Go packages, diagrams and tables.
//
//	sigtabgen init myproto
//	sigtabgen check spec
//	sigtabgen gen spec --out generated
package main

import (
	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
)

func main() { cli.Main(newRoot()) }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:     "sigtabgen",
		Short:   "Turn the tables of a signalling standard, written in YAML, into Go",
		Version: cli.Version(),
		Example: "  sigtabgen init myproto\n  sigtabgen check spec\n  sigtabgen gen spec --out generated",
	}
	root.AddCommand(newInit(), newCheck(), newGen(), newGraph(), newMutate(), newSchema())
	return root
}
