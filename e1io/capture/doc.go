// Package capture reads and writes signalling frames in capture files and logs. It is for users.
//
// A [Reader] takes pcap, pcapng and ERF, plain or gzipped, that hold MTP2, LAPD, V5, or M2PA on SCTP. It also
// takes text: frames in hex, and the debug output of libss7, libpri and Yate amid other lines. A [Writer]
// writes pcapng that Wireshark decodes with no options.
//
// A Reader picks a source by the first octets of the input (source.go): pcap.go, pcapng.go, erf.go, or text.go
// for logs. It strips the headers of each packet's link type (linktype.go, sctp.go). Files seldom say whether
// their frames end in an FCS, so it holds back a channel's first frames until they show that (evidence.go).
//
// # Example
//
// This writes a capture with one MTP2 signal unit, and reads it back:
//
//	var file bytes.Buffer
//	writer, err := capture.NewWriter(&file, capture.Channel{Name: "link 0", Protocol: capture.MTP2})
//	if err != nil {
//		log.Fatal(err)
//	}
//	sios := []byte{0xff, 0xff, 0x01, 0x03}
//	if err := errors.Join(writer.Write(0, time.Now(), capture.Sent, sios), writer.Flush()); err != nil {
//		log.Fatal(err)
//	}
//	reader, err := capture.NewReader(&file)
//	if err != nil {
//		log.Fatal(err)
//	}
//	record, err := reader.Next()
//	if err != nil {
//		log.Fatal(err)
//	}
//	fmt.Printf("%s: %x\n", record.InterfaceName, record.Frame)
//	// Output: link 0: ffff0103
package capture
