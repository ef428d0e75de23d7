// Package cli gives every command of sigtab the same errors and exit statuses.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/e1io/line"
)

// The exit statuses.
const (
	ExitGood   = 0
	ExitFailed = 1
	ExitUsage  = 2
)

// ErrFailed ends a command with status 1 when it has already said why.
var ErrFailed = errors.New("failed")

type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// Usagef returns an error that ends a command with status 2.
func Usagef(format string, arguments ...any) error {
	return usageError{fmt.Errorf(format, arguments...)}
}

// Main runs a command with the arguments of the process, and exits.
func Main(root *cobra.Command) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for a clean end; a second one kills.
	context.AfterFunc(ctx, stop)
	// A terminal that closes may send SIGHUP twice, so that one never kills. Under nohup it stays ignored.
	if !signal.Ignored(syscall.SIGHUP) {
		ctx, _ = signal.NotifyContext(ctx, syscall.SIGHUP)
	}
	os.Exit(Execute(ctx, root, os.Args[1:]))
}

// Execute runs the command that the arguments name, prints its error and returns the exit status.
// Whatever cobra refuses before a command's RunE begins is wrong usage.
func Execute(ctx context.Context, root *cobra.Command, arguments []string) int {
	began := false
	noteBeginning(root, &began)
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetArgs(append([]string{}, arguments...)) // nil would make cobra read os.Args
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return ExitGood
	}
	if errors.Is(err, ErrFailed) {
		return ExitFailed
	}
	fmt.Fprintf(root.ErrOrStderr(), "%s: %v\n", command.CommandPath(), err)
	_, wrongUsage := errors.AsType[usageError](err)
	_, wrongLine := errors.AsType[*line.UsageError](err)
	if began && !wrongUsage && !wrongLine {
		return ExitFailed
	}
	fmt.Fprintf(root.ErrOrStderr(), "Run '%s --help' for usage.\n", command.CommandPath())
	return ExitUsage
}

func noteBeginning(command *cobra.Command, began *bool) {
	if run := command.RunE; run != nil {
		command.RunE = func(command *cobra.Command, arguments []string) error {
			*began = true
			return run(command, arguments)
		}
	}
	for _, child := range command.Commands() {
		noteBeginning(child, began)
	}
}
