package line_test

import (
	"context"
	"io"
	"log"
	"os"

	"github.com/sigtab/sigtab/e1io/line"
)

// This copies the raw octets of a time slot to standard output.
func Example() {
	l, err := line.Open(context.Background(), "tcp:localhost:4000")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = l.Close() }()
	if stream, raw := l.(line.Stream); raw {
		_, err = io.Copy(os.Stdout, stream)
		log.Print(err)
	}
}
