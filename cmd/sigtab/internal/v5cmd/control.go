package v5cmd

import (
	"errors"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/tester/control"
)

// obey runs an end as the control program of a tester.
func (o *options) obey(command *cobra.Command, e *end, settings []notation.Field, lines []string) error {
	finishRecording, err := e.record(o.pcap)
	if err != nil {
		return err
	}
	equipment := control.Equipment{Stack: o.side.describe(), Settings: settings, Lines: lines, Tap: e.line.Tap}
	if o.trace {
		equipment.Logger = slog.New(slog.NewTextHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: slog.LevelDebug}))
	}
	return errors.Join(control.Serve(command.Context(), equipment, command.InOrStdin(), command.OutOrStdout()), finishRecording())
}
