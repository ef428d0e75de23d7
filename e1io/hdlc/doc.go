// Package hdlc frames and deframes bit-synchronous HDLC, as MTP2 (Q.703) and LAPD (Q.921) carry it in a time
// slot: flags, zero insertion and the 16-bit frame check sequence. It is for users.
//
// Both directions stream, take any chunking and do not allocate in steady state. Neither a Decoder nor an
// Encoder is safe for concurrent use.
//
// On amd64 the inner loops are assembly, chosen at run time. The build tag purego leaves only the portable Go.
//
// # Example
//
// This encodes a good frame and a damaged one, and decodes them again:
//
//	config := hdlc.Config{MinLength: 5, MaxLength: 278}
//	encoder := hdlc.NewEncoder(config)
//	encoder.Frame([]byte{0xff, 0xff, 0x01, 0x03})
//	encoder.BadFCS([]byte{0xff, 0xff, 0x00})
//	encoder.FillFlags(160)
//	line := make([]byte, 160)
//	encoder.Read(line)
//
//	decoder := hdlc.NewDecoder(config)
//	decoder.Feed(line)
//	for frame, ok := decoder.Next(); ok; frame, ok = decoder.Next() {
//		fmt.Printf("%d of %x: %v\n", frame.Count, frame.Data, frame.Fault)
//	}
//	// Output:
//	// 1 of ffff0103: no fault
//	// 1 of ffff00: bad FCS
package hdlc
