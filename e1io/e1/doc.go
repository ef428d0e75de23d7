// Package e1 frames and deframes a 2048 kbit/s stream as G.704 and G.706 describe. It is for users.
//
// A frame is 32 octets, one for each time slot, and the first bit on the line is an octet's top bit. To send,
// put data into a block of frames with [Slots.Insert] and let a [Framer] fill in slot 0. To receive, let a
// [Deframer] turn the stream into whole frames and take the data out with [Slots.Extract]. Nothing here locks,
// and nothing allocates once the caller's buffers are large enough.
//
// # Example
//
// This sends the octet 0x7e in time slot 16 for 100 ms, and takes it out again:
//
//	signalling := e1.Slot(16)
//	stream := bytes.Repeat([]byte{0xd5}, 800*e1.FrameSize)
//	signalling.Insert(stream, bytes.Repeat([]byte{0x7e}, 800))
//	var framer e1.Framer
//	framer.Frame(stream)
//
//	var deframer e1.Deframer
//	data := signalling.Extract(nil, deframer.Deframe(nil, stream))
//	fmt.Printf("up: %v, last octet: %x\n", deframer.Status().Up(), data[len(data)-1])
//	// Output: up: true, last octet: 7e
package e1
