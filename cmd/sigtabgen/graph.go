package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/gen/graphs"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
)

var graphExtensions = map[string]string{"dot": ".dot", "mermaid": ".mmd", "markdown": ".md"}

type graphOptions struct {
	format, out                string
	stacks, monitors, machines []string
	drawing                    graphs.Drawing
}

func newGraph() *cobra.Command {
	var options graphOptions
	command := &cobra.Command{
		Use:   "graph [DIR]",
		Short: "Draw state diagrams and state/event tables",
		Long:  "Graph draws the machines of a spec folder, or without one those that come with sigtab.",
		Example: "  sigtabgen graph --stack mtp2 --machine IAC --guards --actions | dot -Tsvg > iac.svg\n" +
			"  sigtabgen graph --stack mtp2 --signals | dot -Tsvg > mtp2.svg\n" +
			"  sigtabgen graph spec --format markdown --out docs/tables",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolder,
		RunE: func(command *cobra.Command, arguments []string) error {
			return options.draw(command, append(arguments, spec.ShippedFolder)[0])
		},
	}
	flags := command.Flags()
	flags.StringVar(&options.format, "format", "dot", "dot, mermaid, or markdown for tables with diagrams")
	flags.StringSliceVar(&options.stacks, "stack", nil, "draw only the stacks with these `names`")
	flags.StringSliceVar(&options.monitors, "monitor", nil, "draw the monitors with these `names`, in place of stacks")
	command.MarkFlagsMutuallyExclusive("stack", "monitor")
	flags.StringSliceVar(&options.machines, "machine", nil, "draw only the machines with these `names`")
	flags.BoolVar(&options.drawing.Guards, "guards", false, "show the guard of each transition in the diagrams")
	flags.BoolVar(&options.drawing.Actions, "actions", false, "show the actions too, and with them the transitions that keep the state")
	flags.BoolVar(&options.drawing.Signals, "signals", false, "draw which machine signals which; in markdown, name the signals in that picture")
	flags.StringVar(&options.out, "out", "", "write one file for each stack into this `folder`")
	cobra.CheckErr(command.MarkFlagDirname("out"))
	cobra.CheckErr(command.RegisterFlagCompletionFunc("format",
		cobra.FixedCompletions(slices.Sorted(maps.Keys(graphExtensions)), cobra.ShellCompDirectiveNoFileComp)))
	return command
}

func (o graphOptions) draw(command *cobra.Command, folder string) error {
	if graphExtensions[o.format] == "" {
		return cli.Usagef("--format is dot, mermaid or markdown, not %q", o.format)
	}
	model, err := load(folder, command.ErrOrStderr())
	if err != nil {
		return err
	}
	stacks, err := o.chosen(model)
	if err != nil {
		return err
	}
	var all []*machine.Machine
	for _, stack := range stacks {
		all = append(all, stack.Machines...)
	}
	chosen, err := choose("machine", all, o.machines, func(m *machine.Machine) string { return m.Name })
	if err != nil {
		return err
	}
	drawing := o.drawing
	for _, stack := range stacks {
		machines := slices.DeleteFunc(slices.Clone(stack.Machines), func(m *machine.Machine) bool { return !slices.Contains(chosen, m) })
		if len(machines) > 0 || len(o.machines) == 0 && len(stack.Holds) > 0 {
			drawing.Parts = append(drawing.Parts, graphs.Part{Stack: stack, Machines: machines})
		}
	}
	if o.out != "" {
		return drawing.Write(folder, o.out, graphExtensions[o.format])
	}
	draw := map[string]func() string{"dot": drawing.DOT, "mermaid": drawing.Mermaid, "markdown": drawing.Markdown}[o.format]
	_, err = fmt.Fprint(command.OutOrStdout(), draw())
	return err
}

func (o graphOptions) chosen(model *spec.Model) ([]*machine.Stack, error) {
	if len(o.monitors) > 0 {
		return choose("monitor", model.Monitors, o.monitors, func(m *machine.Stack) string { return m.Monitor.Name })
	}
	return choose("stack", model.Stacks, o.stacks, stackName)
}

func stackName(stack *machine.Stack) string { return stack.Name }

// choose returns the items with the wanted names, or all of them if none is wanted.
func choose[T any](sort string, items []T, wanted []string, nameOf func(T) string) (chosen []T, err error) {
	var known []string
	for _, item := range items {
		known = append(known, nameOf(item))
		if len(wanted) == 0 || slices.Contains(wanted, nameOf(item)) {
			chosen = append(chosen, item)
		}
	}
	for _, name := range wanted {
		if !slices.Contains(known, name) {
			return nil, cli.Usagef("unknown %s %q%s", sort, name, source.Suggest(name, known))
		}
	}
	return chosen, nil
}
