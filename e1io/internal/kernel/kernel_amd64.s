//go:build !purego

#include "textflag.h"

// func cpuid(leaf uint32) (eax, ebx uint32)
TEXT ·cpuid(SB), NOSPLIT, $0-16
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, eax+8(FP)
	MOVL BX, ebx+12(FP)
	RET

// LOOK loads a word into AX, puts the bits to keep in BX, and jumps to last if the word holds the
// end or six ones. CX marks the sixth ones.
#define LOOK \
	MOVQ  (SI), AX       \
	LEAQ  (AX)(AX*1), CX \
	ANDQ  AX, CX         \
	LEAQ  (CX*4), BX     \
	ANDQ  BX, CX         \
	ADDQ  CX, CX         \
	RORXQ $59, AX, BX    \
	ANDQ  BX, CX         \
	ANDNQ CX, AX, BX     \
	ANDNQ R13, BX, BX    \
	ANDQ  AX, CX         \
	TESTQ R8, CX         \
	JNZ   last           \
	CMPQ  SI, R9         \
	JGE   last

// GATHER appends the bits of AX that BX selects to the output.
#define GATHER \
	PEXTQ   BX, AX, AX \
	POPCNTQ BX, BX     \
	SHLXQ   DX, AX, AX \
	ORQ     AX, R12    \
	MOVQ    R12, (DI)  \
	ADDL    BX, DX

// ADVANCE moves on to the next word, and past the whole octets of the output.
#define ADVANCE \
	ANDNL DX, R10, AX  \
	SHRXQ AX, R12, R12 \
	ANDL  R10, DX      \
	SHRL  $3, AX       \
	ADDQ  AX, DI       \
	ADDQ  $7, SI

// func unstuffAsm(in *byte, pos, end int, out *byte, n, limit int) (newPos, newN int)
//
// SI: the word, whose first octet is context. R9: the first word that reaches end. R13: the word's
// bits not yet consumed, and R8 those before them. DI, DX: the octet and the bit of n. R11: the
// octet of limit. R12: the partial output octet.
TEXT ·unstuffAsm(SB), NOSPLIT, $0-64
	MOVQ    in+0(FP), R14
	MOVQ    pos+8(FP), CX
	MOVQ    end+16(FP), R9
	MOVQ    out+24(FP), DI
	MOVQ    n+32(FP), DX
	MOVQ    limit+40(FP), R11
	MOVL    $7, R10
	MOVQ    CX, AX
	SHRQ    $3, AX
	LEAQ    -1(R14)(AX*1), SI
	SUBQ    $57, R9
	SHRQ    $3, R9
	ADDQ    R14, R9
	SHRQ    $3, R11
	ADDQ    DI, R11
	ANDL    R10, CX
	MOVQ    $-256, R13
	SHLXQ   CX, R13, R13
	RORXQ   $1, R13, R8
	MOVQ    DX, AX
	SHRQ    $3, AX
	ADDQ    AX, DI
	MOVBLZX (DI), R12
	ANDL    R10, DX
	BZHIQ   DX, R12, R12
	LOOK
	MOVQ    $-256, R13
	RORXQ   $1, R13, R8

word:
	GATHER
	ADVANCE
	CMPQ DI, R11
	JGE  full
	LOOK
	JMP  word

full:
	SUBQ R14, SI
	LEAQ 8(SI*8), SI
	JMP  done

last:
	ANDQ    R8, CX
	ADDQ    CX, CX
	TZCNTQ  CX, CX
	SUBQ    R14, SI
	SHLQ    $3, SI
	MOVQ    end+16(FP), R9
	SUBQ    SI, R9
	CMPQ    R9, CX
	CMOVQLT R9, CX
	BZHIQ   CX, BX, BX
	ADDQ    CX, SI
	GATHER

done:
	SUBQ out+24(FP), DI
	LEAQ (DX)(DI*8), DX
	MOVQ SI, newPos+48(FP)
	MOVQ DX, newN+56(FP)
	RET

// This takes two steps of six octets, each with the two before it, out of 14 octets.
DATA steps<>+0(SB)/8, $0x0706050403020100
DATA steps<>+8(SB)/8, $0x0d0c0b0a09080706
GLOBL steps<>(SB), RODATA|NOPTR, $16

// INSERT is insertFirst for the four words in Y0 and their marks in Y1.
#define INSERT \
	VPSUBQ Y1, Y7, Y2 \
	VPOR   Y1, Y2, Y3 \
	VPANDN Y1, Y2, Y1 \
	VPAND  Y0, Y3, Y3 \
	VPADDQ Y1, Y1, Y1 \
	VPADDQ Y3, Y0, Y0

// APPEND adds the word of one step to the output.
#define APPEND(step) \
	SHLXQ   R14, (8*step)(R8), DX \
	ORQ     R12, DX               \
	MOVQ    DX, (DI)(CX*1)        \
	POPCNTQ (32+8*step)(R8), BX   \
	ADDL    $48, BX               \
	ADDQ    BX, R10               \
	MOVQ    R10, CX               \
	SHRQ    $3, CX                \
	MOVL    R10, R14              \
	ANDL    $7, R14               \
	SUBL    R14, BX               \
	SHRXQ   BX, (8*step)(R8), R12

// func stuffAsm(out *byte, n int, source *byte, groups int, marks *uint64) (newN, left int)
//
// R8: the four words and their marks. R9: groups left. R10: n, with its octet in CX and its
// bit in R14. R12: the partial output octet.
TEXT ·stuffAsm(SB), NOSPLIT, $96-56
	MOVQ           out+0(FP), DI
	MOVQ           n+8(FP), R10
	MOVQ           source+16(FP), SI
	MOVQ           groups+24(FP), R9
	MOVQ           marks+32(FP), R11
	LEAQ           31(SP), R8
	ANDQ           $-32, R8
	MOVQ           (R11), AX
	ADDQ           AX, AX
	MOVQ           AX, 56(R8)
	MOVQ           R10, CX
	SHRQ           $3, CX
	MOVBLZX        (DI)(CX*1), R12
	MOVL           R10, R14
	ANDL           $7, R14
	VBROADCASTI128 steps<>(SB), Y6
	VPXOR          Y7, Y7, Y7
	VPCMPEQQ       Y5, Y5, Y5
	VPSLLQ         $16, Y5, Y5 // the bits that are not context

group:
	VMOVDQU     -2(SI), X0
	VINSERTI128 $1, 10(SI), Y0, Y0
	VPSHUFB     Y6, Y0, Y0
	VPADDQ      Y0, Y0, Y1
	VPAND       Y0, Y1, Y1
	VPSLLQ      $2, Y1, Y2
	VPSLLQ      $4, Y0, Y3
	VPAND       Y1, Y3, Y3
	VPAND       Y2, Y3, Y3 // the fifth and later ones of each run
	VPSLLQ      $5, Y0, Y1
	VPSLLQ      $5, Y3, Y2
	VPANDN      Y3, Y1, Y1 // the fifth
	VPAND       Y3, Y2, Y2 // the tenth and later
	VPSLLQ      $5, Y2, Y2
	VPAND       Y3, Y2, Y2 // the fifteenth and later
	VPTEST      Y5, Y2
	JNZ         done
	VPSLLQ      $5, Y1, Y2
	VPAND       Y3, Y2, Y2 // the tenth
	VPOR        Y2, Y1, Y1
	VPAND       Y5, Y1, Y1
	VPSRLQ      $15, Y1, Y1
	VPSRLQ      $16, Y0, Y0
	VMOVDQA     Y1, 32(R8)
	INSERT
	INSERT

more:
	INSERT
	VPTEST  Y1, Y1
	JNZ     more
	VMOVDQA Y0, (R8)
	APPEND(0)
	APPEND(1)
	APPEND(2)
	APPEND(3)
	ADDQ    $24, SI
	DECQ    R9
	JNZ     group

done:
	VZEROUPPER
	MOVQ R12, (DI)(CX*1)
	MOVQ 56(R8), AX
	SHRQ $1, AX
	MOVQ AX, (R11)
	MOVQ R10, newN+40(FP)
	MOVQ R9, left+48(FP)
	RET

// Powers of x modulo the generator, highest power in the lowest bit. Each is one
// less than the distance it folds over, as a reflected product gains a factor x.
DATA powers<>+0(SB)/8, $0xa95d000000000000  // x^191
DATA powers<>+8(SB)/8, $0x7eea000000000000  // x^127
DATA powers<>+16(SB)/8, $0xaac8000000000000 // x^319
DATA powers<>+24(SB)/8, $0x20f3000000000000 // x^255
DATA powers<>+32(SB)/8, $0x042b000000000000 // x^63
DATA powers<>+40(SB)/8, $0
GLOBL powers<>(SB), RODATA|NOPTR, $48

// Any 16 octets of this make PSHUFB shift by whole octets.
DATA shifts<>+0(SB)/8, $0x8080808080808080
DATA shifts<>+8(SB)/8, $0x8080808080808080
DATA shifts<>+16(SB)/8, $0x0706050403020100
DATA shifts<>+24(SB)/8, $0x0f0e0d0c0b0a0908
DATA shifts<>+32(SB)/8, $0x8080808080808080
DATA shifts<>+40(SB)/8, $0x8080808080808080
GLOBL shifts<>(SB), RODATA|NOPTR, $48

// FOLD moves sum on by the distance of powers and adds next.
#define FOLD(powers, next, sum) \
	VPCLMULQDQ $0x00, powers, sum, X7  \
	VPCLMULQDQ $0x11, powers, sum, sum \
	VPXOR      next, X7, X7            \
	VPXOR      X7, sum, sum

// FINISH takes the 0 to 15 octets left, counted by CX, which push as many out of
// the sum in X0. It then reduces that from 128 bits to 80, and to the 64 of AX.
#define FINISH \
	LEAQ       shifts<>(SB), AX       \
	VMOVDQU    16(AX)(CX*1), X2       \
	VPSHUFB    X2, X0, X3             \
	VPBLENDVB  X2, (SI)(CX*1), X3, X3 \
	VPSHUFB    (AX)(CX*1), X0, X0     \
	FOLD(X1, X3, X0)                  \
	VMOVDQU    powers<>+32(SB), X1    \
	VPCLMULQDQ $0x00, X1, X0, X2      \
	VPCLMULQDQ $0x00, X1, X2, X3      \
	VPXOR      X2, X0, X0             \
	VPXOR      X3, X0, X0             \
	VPEXTRQ    $1, X0, AX

// func foldAsm(data *byte, length int) uint64
TEXT ·foldAsm(SB), NOSPLIT, $0-24
	MOVQ    data+0(FP), SI
	MOVQ    length+8(FP), CX
	VMOVDQU powers<>+0(SB), X1
	MOVL    $0xffff, AX
	VMOVD   AX, X0
	VPXOR   (SI), X0, X0
	CMPQ    CX, $128
	JLT     single

	// Two sums side by side hide the multiplier's latency.
	VMOVDQU powers<>+16(SB), X2
	VMOVDQU 16(SI), X3

pair:
	FOLD(X2, 32(SI), X0)
	FOLD(X2, 48(SI), X3)
	ADDQ $32, SI
	SUBQ $32, CX
	CMPQ CX, $64
	JGE  pair
	FOLD(X1, X3, X0)
	ADDQ $16, SI
	SUBQ $16, CX

single:
	SUBQ $32, CX
	JLT  tail

block:
	FOLD(X1, 16(SI), X0)
	ADDQ $16, SI
	SUBQ $16, CX
	JGE  block

tail:
	ADDQ $16, CX
	FINISH
	MOVQ AX, ret+16(FP)
	RET

// func copyFoldAsm(dst, src *byte, length int) uint64
TEXT ·copyFoldAsm(SB), NOSPLIT, $0-32
	MOVQ    dst+0(FP), DI
	MOVQ    src+8(FP), SI
	MOVQ    length+16(FP), CX
	VMOVDQU powers<>+0(SB), X1
	VMOVDQU -16(SI)(CX*1), X2
	VMOVDQU X2, -16(DI)(CX*1)
	VMOVDQU (SI), X2
	VMOVDQU X2, (DI)
	MOVL    $0xffff, AX
	VMOVD   AX, X0
	VPXOR   X2, X0, X0
	SUBQ    $32, CX
	JLT     tail

block:
	ADDQ    $16, SI
	ADDQ    $16, DI
	VMOVDQU (SI), X2
	VMOVDQU X2, (DI)
	FOLD(X1, X2, X0)
	SUBQ    $16, CX
	JGE     block

tail:
	ADDQ $16, CX
	FINISH
	MOVQ AX, ret+24(FP)
	RET

DATA nibbles<>+0(SB)/8, $0x0e060a020c040800 // each nibble, turned round
DATA nibbles<>+8(SB)/8, $0x0f070b030d050901
DATA nibbles<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibbles<>(SB), RODATA|NOPTR, $24

#define REVERSE(offset) \
	VMOVDQU (SI)(offset*1), Y3 \
	VPSRLW  $4, Y3, Y4         \
	VPAND   Y2, Y3, Y3         \
	VPAND   Y2, Y4, Y4         \
	VPSHUFB Y3, Y1, Y3         \
	VPSHUFB Y4, Y0, Y4         \
	VPOR    Y3, Y4, Y3         \
	VMOVDQU Y3, (DI)(offset*1)

// func reverseAsm(dst, src *byte, length int)
TEXT ·reverseAsm(SB), NOSPLIT, $0-24
	MOVQ           dst+0(FP), DI
	MOVQ           src+8(FP), SI
	MOVQ           length+16(FP), CX
	VBROADCASTI128 nibbles<>+0(SB), Y0
	VPSLLW         $4, Y0, Y1
	VPBROADCASTQ   nibbles<>+16(SB), Y2
	SUBQ           $32, CX
	XORL           AX, AX

block:
	REVERSE(AX)
	ADDQ $32, AX
	CMPQ AX, CX
	JLT  block
	REVERSE(CX)
	VZEROUPPER
	RET
