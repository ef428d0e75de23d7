package main

import (
	"bytes"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/gen/schemas"
	"github.com/sigtab/sigtab/spec"
)

func newSchema() *cobra.Command {
	var stack, out string
	command := &cobra.Command{
		Use:   "schema [DIR]",
		Short: "Print the JSON Schema of spec files, or of a stack's configuration files",
		Long:  "Schema serves editors. With --stack it describes the settings of a stack in DIR, or of one that comes with sigtab.",
		Example: "  sigtabgen schema --out spec/spec.schema.json\n  sigtabgen schema --stack v52/le\n" +
			"  sigtabgen schema spec --stack stopwait",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolder,
		RunE: func(command *cobra.Command, arguments []string) error {
			text := schemas.Spec()
			if stack == "" && len(arguments) > 0 {
				return cli.Usagef("a folder needs --stack; the schema of spec files is the same for all")
			} else if stack != "" {
				model, err := load(append(arguments, spec.ShippedFolder)[0], command.ErrOrStderr())
				if err != nil {
					return err
				}
				chosen, err := choose("stack", model.Stacks, []string{stack}, stackName)
				if err != nil {
					return err
				}
				text = schemas.Config(chosen[0])
			}
			if out != "" {
				return writeSchema(out, text)
			}
			_, err := command.OutOrStdout().Write(text)
			return err
		},
	}
	command.Flags().StringVar(&stack, "stack", "", "describe the configuration of the stack with this `name`")
	command.Flags().StringVar(&out, "out", "", "write to this `file`")
	return command
}

// writeSchema replaces no file but a schema of sigtab's.
func writeSchema(name string, text []byte) error {
	if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		old, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		if !bytes.Contains(old, []byte(`"title": "sigtab `)) {
			return fmt.Errorf("%s is no schema that sigtabgen wrote, and would be overwritten: move it away", name)
		}
	}
	return writeFile(name, text)
}
