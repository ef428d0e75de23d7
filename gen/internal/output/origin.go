package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sigtab/sigtab/spec"
)

// PathToSpec returns the way from an output folder, which need not exist yet, to a spec folder. Output
// keeps it as the name of its spec, since it is the same in every checkout. A spec that has no folder
// on disk, such as the shipped one, goes by the name that it is given.
func PathToSpec(folder, specFolder string) (string, error) {
	if _, err := os.Stat(specFolder); err != nil {
		return specFolder, nil
	}
	from, err := resolve(folder)
	if err != nil {
		return "", err
	}
	to, err := resolve(specFolder)
	if err != nil {
		return "", err
	}
	relative, err := filepath.Rel(from, to)
	if err != nil {
		relative = to // on another volume
	}
	return OneLine(filepath.ToSlash(relative)), nil
}

// SpecIsGone reports whether a path from PathToSpec leads nowhere, as it does once the spec has been moved.
func SpecIsGone(folder, pathToSpec string) bool {
	from, err := resolve(folder)
	if err != nil || pathToSpec == spec.ShippedFolder {
		return false
	}
	if !filepath.IsAbs(pathToSpec) {
		pathToSpec = filepath.Join(from, pathToSpec)
	}
	_, err = os.Stat(pathToSpec)
	return errors.Is(err, fs.ErrNotExist)
}

// resolve returns the absolute path of a folder, with the links followed in as much of it as exists.
func resolve(folder string) (string, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	resolved, err := filepath.EvalSymlinks(folder)
	if !errors.Is(err, fs.ErrNotExist) || filepath.Dir(folder) == folder {
		return resolved, err
	}
	parent, err := resolve(filepath.Dir(folder))
	return filepath.Join(parent, filepath.Base(folder)), err
}
