package output

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Replace writes a file so that no reader sees half of it.
func Replace(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	temporary := fmt.Sprintf("%s.%d.tmp", name, os.Getpid())
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return errors.Join(err, os.RemoveAll(temporary))
	}
	return os.Rename(temporary, name)
}

// NotOurs refuses to overwrite somebody else's file.
func NotOurs(name string) error {
	return fmt.Errorf("%s was not written by sigtabgen, and would be overwritten: move it away", name)
}
