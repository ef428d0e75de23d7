package service

import (
	"errors"
	"os"
	"syscall"
)

// lock reports false if another program holds the file. A file system without locks cannot tell.
func lock(file *os.File) bool {
	return !errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
