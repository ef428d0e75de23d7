package v5cmd

import (
	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/tester/control"
)

// obey runs an end as the control program of a tester.
func (o *options) obey(command *cobra.Command, e *end, settings []notation.Field, lines []string, log *service.Log) error {
	equipment := control.Equipment{Stack: o.side.describe(), Settings: settings, Lines: lines, Tap: e.line.Tap}
	if o.trace {
		equipment.Logger = log.Stack(true)
	}
	return control.Serve(command.Context(), equipment, command.InOrStdin(), command.OutOrStdout())
}
