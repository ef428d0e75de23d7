package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/source"
)

func completeFolder(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

func newCheck() *cobra.Command {
	return &cobra.Command{
		Use:               "check DIR",
		Short:             "Report every problem of a spec folder as file:line:col: message",
		Example:           "  sigtabgen check spec",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolder,
		RunE: func(command *cobra.Command, arguments []string) error {
			_, err := load(arguments[0], command.OutOrStdout())
			return err
		},
	}
}

func newGen() *cobra.Command {
	var out, main string
	command := &cobra.Command{
		Use:   "gen DIR --out DIR",
		Short: "Write the Go packages of a spec folder",
		Long: "Gen writes codecs, stacks, conformance tests and fuzz tests. Import paths come from the go.mod above the\n" +
			"output folder. It replaces and removes only what it wrote there for the same spec, as listed in .sigtabgen,\n" +
			"and changes nothing if the spec has a problem or another file is in the way. The folder of --main is written\n" +
			"first, on the same terms.",
		Example:           "  sigtabgen gen spec --out generated\n  sigtabgen gen spec --out generated --main cmd/radio",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolder,
		RunE: func(command *cobra.Command, arguments []string) error {
			if out == "" {
				return cli.Usagef("--out is missing: name the folder for the Go packages")
			}
			if main != "" && sameFolder(main, out) {
				return cli.Usagef("--main needs another folder than --out, such as cmd/NAME")
			}
			model, err := load(arguments[0], command.ErrOrStderr())
			if err != nil {
				return err
			}
			importPath, err := gen.ImportPath(out)
			if err != nil {
				return err
			}
			files, err := gen.Generate(model, importPath)
			if err != nil {
				return err
			}
			if main != "" {
				if err := writeMain(model, importPath, arguments[0], main); err != nil {
					return err
				}
			}
			return files.WriteFor(arguments[0], out)
		},
	}
	command.Flags().StringVar(&out, "out", "", "the `folder` for the Go packages")
	command.Flags().StringVar(&main, "main", "", "also write into this `folder` a command that tests, fuzzes, runs and decodes the spec")
	cobra.CheckErr(command.MarkFlagDirname("out"))
	cobra.CheckErr(command.MarkFlagDirname("main"))
	return command
}

func sameFolder(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

// writeMain writes a command that is named after its folder, as the go tool would name it.
func writeMain(model *spec.Model, importPath, specFolder, folder string) error {
	own, err := gen.ImportPath(folder)
	if err != nil {
		return err
	}
	files, err := gen.Main(model, importPath, path.Base(own))
	if err != nil {
		return err
	}
	return files.WriteFor(specFolder, folder)
}

// load checks a spec folder, and prints its problems with paths that lead there from the working folder.
func load(folder string, report io.Writer) (*spec.Model, error) {
	files := os.DirFS(folder)
	if folder == spec.ShippedFolder {
		files = spec.Shipped()
	} else if info, err := os.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is a file: name the folder that holds the spec", folder)
	}
	model, err := spec.Load(files)
	if problems, found := errors.AsType[*source.Problems](err); found {
		for _, problem := range problems.List() {
			fmt.Fprintf(report, "%s: %s\n", located(folder, problem.Position), problem.Message)
		}
		return nil, cli.ErrFailed
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	for _, warning := range model.Warnings {
		fmt.Fprintf(report, "%s: warning: %s\n", located(folder, warning.Position), warning.Message)
	}
	return model, nil
}

func located(folder string, at source.Position) source.Position {
	if !strings.HasPrefix(at.File, spec.ShippedFolder+"/") {
		at.File = filepath.Join(folder, at.File)
	}
	return at
}
