package gen

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"golang.org/x/mod/modfile"
)

// ImportPath returns the import path of a folder, which need not exist yet, from the go.mod above it.
func ImportPath(folder string) (string, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	for root, below := folder, ""; ; root, below = filepath.Dir(root), path.Join(filepath.Base(root), below) {
		name := filepath.Join(root, "go.mod")
		data, err := os.ReadFile(name)
		switch module := modfile.ModulePath(bytes.TrimPrefix(data, []byte("\uFEFF"))); {
		case module != "":
			return path.Join(module, below), nil
		case err == nil:
			return "", fmt.Errorf("%s names no module", name)
		case !errors.Is(err, fs.ErrNotExist):
			return "", err
		case filepath.Dir(root) == root:
			return "", fmt.Errorf("%s is in no Go module: run \"go mod init NAME\" there or above it", folder)
		}
	}
}
