package capture_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

// This writes a capture with one MTP2 signal unit, and reads it back.
func Example() {
	var file bytes.Buffer
	writer, err := capture.NewWriter(&file, capture.Channel{Name: "link 0", Protocol: capture.MTP2})
	if err != nil {
		log.Fatal(err)
	}
	sios := []byte{0xff, 0xff, 0x01, 0x03}
	if err := errors.Join(writer.Write(0, time.Now(), capture.Sent, sios), writer.Flush()); err != nil {
		log.Fatal(err)
	}
	reader, err := capture.NewReader(&file)
	if err != nil {
		log.Fatal(err)
	}
	record, err := reader.Next()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %x\n", record.InterfaceName, record.Frame)
	// Output: link 0: ffff0103
}
