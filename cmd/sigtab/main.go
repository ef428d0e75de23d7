// Sigtab tests, runs and decodes SS7 MTP2 and V5 signalling links.
//
//	sigtab test q781
//	sigtab link --line tcp-listen:7000
//	sigtab decode capture.pcapng
package main

import (
	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/decodecmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/fuzzcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/linkcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/testcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/v5cmd"
	"github.com/sigtab/sigtab/generated/fuzzers"
	"github.com/sigtab/sigtab/generated/suites"
)

func main() { cli.Main(newRoot()) }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:     "sigtab",
		Short:   "Test, run and decode SS7 MTP2 and V5 signalling links",
		Version: cli.Version(),
	}
	root.AddCommand(
		decodecmd.New(),
		v5cmd.New(),
		linkcmd.New(),
		testcmd.New(suites.All),
		fuzzcmd.New(fuzzers.All),
	)
	return root
}
