package gen

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/sigtab/sigtab/gen/internal/output"
)

// Write is [Files.WriteFor] for a spec that has no folder.
func (files Files) Write(folder string) error { return files.WriteFor("", folder) }

// WriteFor puts the files into a folder, and removes those that it wrote there before for the same
// spec folder and writes no longer. It lists what it writes in the file .sigtabgen. If anything else
// is in the way, the error names it and nothing changes.
func (files Files) WriteFor(specFolder, folder string) error {
	next, err := newManifest(specFolder, folder, slices.Sorted(maps.Keys(files)))
	if err != nil {
		return err
	}
	own, err := ownFiles(folder, next, files)
	if err != nil {
		return err
	}
	for _, name := range next.files {
		if own[name] == nil {
			if err := checkFree(folder, name); err != nil {
				return err
			}
		}
	}

	// Listing the old files with the new ones first lets a later run finish an interrupted one.
	during := manifest{spec: next.spec, files: slices.Concat(next.files, slices.Collect(maps.Keys(own)))}
	if err := during.write(folder); err != nil {
		return err
	}
	for _, name := range next.files {
		if !bytes.Equal(own[name], files[name]) {
			if err := output.Replace(filepath.Join(folder, name), files[name]); err != nil {
				return err
			}
		}
	}
	for name := range own {
		if files[name] == nil {
			if err := remove(folder, name); err != nil {
				return err
			}
		}
	}
	return next.write(folder)
}

// checkFree refuses a path at which a new file would replace something or land outside the folder's module.
func checkFree(folder, name string) error {
	if err := checkParents(folder, name); err != nil {
		return err
	}
	full := filepath.Join(folder, name)
	_, err := os.Lstat(full)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case readGenerated(folder, name) != nil:
		return fmt.Errorf("%s was written by sigtabgen for another spec, and would be overwritten: give each spec its own --out", full)
	}
	return output.NotOurs(full)
}

// checkParents refuses a path that leads through a symbolic link, another module or another spec's output.
func checkParents(folder, name string) error {
	for parent := path.Dir(name); parent != "."; parent = path.Dir(parent) {
		full := filepath.Join(folder, parent)
		info, err := os.Lstat(full)
		switch {
		case err != nil:
			// What does not exist will be made. A file in the way is found further up.
		case info.Mode().Type() == fs.ModeSymlink:
			return fmt.Errorf("%s is a symbolic link, and sigtabgen writes through none: move it away", full)
		case !info.IsDir():
			return fmt.Errorf("%s is a file where a folder is needed: move it away", full)
		case exists(filepath.Join(full, "go.mod")):
			return fmt.Errorf("%s is another Go module, and sigtabgen would write %s into it: choose another --out", full, name)
		case exists(filepath.Join(full, manifestName)):
			return fmt.Errorf("%s is the output folder of another spec, and sigtabgen would write %s into it: choose another --out", full, name)
		}
	}
	return nil
}

func exists(name string) bool {
	_, err := os.Lstat(name)
	return err == nil
}

// remove removes a file, and the folders that this leaves empty.
func remove(folder, name string) error {
	if err := os.Remove(filepath.Join(folder, name)); err != nil {
		return err
	}
	for parent := path.Dir(name); parent != "."; parent = path.Dir(parent) {
		if os.Remove(filepath.Join(folder, parent)) != nil {
			break
		}
	}
	return nil
}
