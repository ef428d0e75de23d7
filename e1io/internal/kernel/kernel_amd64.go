//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func canAccelerate() bool {
	x := &cpu.X86
	return x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT && x.HasPCLMULQDQ && !microcodedPEXT()
}

// microcodedPEXT recognises AMD and Hygon processors before Zen 3, whose PEXT
// and PDEP take a time for each mask bit and lose to the portable path.
func microcodedPEXT() bool {
	const amd, hygon, zen3 = 0x68747541, 0x6f677948, 0x19 // "Auth", "Hygo"
	_, vendor := cpuid(0)
	signature, _ := cpuid(1)
	family := signature>>8&0xf + signature>>20&0xff
	return (vendor == amd || vendor == hygon) && family < zen3
}

func cpuid(leaf uint32) (eax, ebx uint32)

//go:noescape
func unstuffAsm(in *byte, pos, end int, out *byte, n, limit int) (newPos, newN int)

// stuffAsm stops before a group in which a run of ones reaches fifteen, since its
// context no longer shows where that run began. It leaves the marks of its last step.
//
//go:noescape
func stuffAsm(out *byte, n int, source *byte, groups int, marks *uint64) (newN, left int)

// foldAsm returns eight octets whose CRC from zero is that of the data (at
// least 16 octets) from the preset.
//
//go:noescape
func foldAsm(data *byte, length int) uint64

// copyFoldAsm is foldAsm of src, which it also copies to dst.
//
//go:noescape
func copyFoldAsm(dst, src *byte, length int) uint64

// reverseAsm needs at least 32 octets.
//
//go:noescape
func reverseAsm(dst, src *byte, length int)
