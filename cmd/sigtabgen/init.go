package main

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/gen/schemas"
)

//go:embed starter
var starter embed.FS

const schemaFile = "spec.schema.json"

func newInit() *cobra.Command {
	return &cobra.Command{
		Use:               "init DIR",
		Short:             "Write a small working protocol to start from",
		Long:              "Init writes stop-and-wait: two messages, two machines, a timer, an invariant and test purposes. It overwrites nothing.",
		Example:           "  sigtabgen init spec",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolder,
		RunE: func(command *cobra.Command, arguments []string) error {
			folder := arguments[0]
			if err := writeStarter(folder); err != nil {
				return err
			}
			_, err := fmt.Fprintf(command.OutOrStdout(), "Wrote stop-and-wait into %s. Next, within a Go module:\n"+
				"  sigtabgen gen %[1]s --out generated --main cmd/stopwait\n  go mod tidy\n  go test ./...\n  go run ./cmd/stopwait test --html report.html\n", folder)
			return err
		},
	}
}

func writeStarter(folder string) error {
	files := map[string][]byte{filepath.Join(folder, schemaFile): schemas.Spec()}
	err := fs.WalkDir(starter, "starter", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := starter.ReadFile(name)
		name = strings.TrimPrefix(name, "starter/")
		schema := strings.Repeat("../", strings.Count(name, "/")) + schemaFile
		files[filepath.Join(folder, name)] = fmt.Appendf(nil, "# yaml-language-server: $schema=%s\n%s", schema, data)
		return err
	})
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if _, err := os.Lstat(name); err == nil {
			return fmt.Errorf("%s exists already, so nothing was written", name)
		}
	}
	for name, data := range files {
		if err := writeFile(name, data); err != nil {
			return err
		}
	}
	return nil
}

func writeFile(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return os.WriteFile(name, data, 0o666)
}
