//go:build !amd64 || purego

package kernel

const noAssembly = "kernel: Accelerated is set in a build without assembly"

func canAccelerate() bool { return false }

func unstuffAsm(*byte, int, int, *byte, int, int) (int, int) { panic(noAssembly) }
func stuffAsm(*byte, int, *byte, int, *uint64) (int, int)    { panic(noAssembly) }
func foldAsm(*byte, int) uint64                              { panic(noAssembly) }
func copyFoldAsm(*byte, *byte, int) uint64                   { panic(noAssembly) }
func reverseAsm(*byte, *byte, int)                           { panic(noAssembly) }
