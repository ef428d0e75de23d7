package control_test

import (
	"context"
	"log"
	"os"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/tester/control"
)

// As the body of a main function, this is a control program for "sigtab test --control".
func Example() {
	equipment := control.Equipment{Stack: mtp2.Describe(), Lines: []string{"tcp-listen:7000"}}
	if err := control.Serve(context.Background(), equipment, os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}
