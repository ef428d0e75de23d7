//go:build !linux

package service

import "os"

func lock(*os.File) bool { return true }

func readerLeft(*os.File) <-chan struct{} { return nil }
