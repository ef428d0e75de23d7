// Sigtab tests, runs and decodes SS7 MTP2 and V5 signalling links.
//
//	sigtab test q781
//	sigtab link --line tcp-listen:7000
//	sigtab decode capture.pcapng
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for a clean end; a second one kills.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Execute(ctx, newRoot(), os.Args[1:]))
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:     "sigtab",
		Short:   "Test, run and decode SS7 MTP2 and V5 signalling links",
		Version: cli.Version(),
	}
	root.AddCommand(
	// commands
	)
	return root
}
