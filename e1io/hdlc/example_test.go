package hdlc_test

import (
	"fmt"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// This encodes a good frame and a damaged one, and decodes them again.
func Example() {
	config := hdlc.Config{MinLength: 5, MaxLength: 278}
	encoder := hdlc.NewEncoder(config)
	encoder.Frame([]byte{0xff, 0xff, 0x01, 0x03})
	encoder.BadFCS([]byte{0xff, 0xff, 0x00})
	encoder.FillFlags(160)
	line := make([]byte, 160)
	encoder.Read(line)

	decoder := hdlc.NewDecoder(config)
	decoder.Feed(line)
	for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
		fmt.Printf("%d of %x: %v\n", frame.Count, frame.Data, frame.Fault)
	}
	// Output:
	// 1 of ffff0103: no fault
	// 1 of ffff00: bad FCS
}
