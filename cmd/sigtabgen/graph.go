package main

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/gen/graphs"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
)

var graphExtensions = map[string]string{"dot": ".dot", "mermaid": ".mmd", "markdown": ".md"}

type graphOptions struct {
	format, out      string
	stacks, machines []string
}

func newGraph() *cobra.Command {
	var options graphOptions
	command := &cobra.Command{
		Use:   "graph [DIR]",
		Short: "Draw state diagrams and state/event tables",
		Long:  "Graph draws the machines of a spec folder, or without one those that come with sigtab.",
		Example: "  sigtabgen graph --stack mtp2 --machine IAC | dot -Tsvg > iac.svg\n" +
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
	flags.StringSliceVar(&options.machines, "machine", nil, "draw only the machines with these `names`")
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
	stacks, err := choose("stack", model.Stacks, o.stacks, stackName)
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
	if o.format == "mermaid" && o.out == "" { // a Mermaid text holds one diagram
		_, err := fmt.Fprint(command.OutOrStdout(), graphs.Mermaid(chosen))
		return err
	}
	for _, stack := range stacks {
		machines := slices.DeleteFunc(slices.Clone(stack.Machines), func(m *machine.Machine) bool { return !slices.Contains(chosen, m) })
		if len(machines) > 0 {
			if err := o.write(command, stack, machines); err != nil {
				return err
			}
		}
	}
	return nil
}

func (o graphOptions) write(command *cobra.Command, stack *machine.Stack, machines []*machine.Machine) error {
	var text string
	switch o.format {
	case "dot":
		text = graphs.DOT(stack.Name, machines)
	case "mermaid":
		text = graphs.Mermaid(machines)
	default:
		text = graphs.Markdown(stack, machines)
	}
	if o.out == "" {
		_, err := fmt.Fprint(command.OutOrStdout(), text)
		return err
	}
	return writeFile(filepath.Join(o.out, strings.ReplaceAll(stack.Name, "/", "-")+graphExtensions[o.format]), []byte(text))
}

func stackName(stack *machine.Stack) string { return stack.Name }

// choose returns the items with the wanted names, or all of them if none is wanted.
func choose[T any](sort string, items []T, wanted []string, nameOf func(T) string) (chosen []T, err error) {
	var known []string
	for _, item := range items {
		if known = append(known, nameOf(item)); len(wanted) == 0 || slices.Contains(wanted, nameOf(item)) {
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
