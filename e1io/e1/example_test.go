package e1_test

import (
	"bytes"
	"fmt"

	"github.com/sigtab/sigtab/e1io/e1"
)

// This sends the octet 0x7e in time slot 16 for 100 ms, and takes it out again.
func Example() {
	signalling := e1.Slot(16)
	stream := bytes.Repeat([]byte{0xd5}, 800*e1.FrameSize)
	signalling.Insert(stream, bytes.Repeat([]byte{0x7e}, 800))
	var framer e1.Framer
	framer.Frame(stream)

	var deframer e1.Deframer
	data := signalling.Extract(nil, deframer.Deframe(nil, stream))
	fmt.Printf("up: %v, last octet: %x\n", deframer.Status().Up(), data[len(data)-1])
	// Output: up: true, last octet: 7e
}
