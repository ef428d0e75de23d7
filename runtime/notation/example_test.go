package notation_test

import (
	"fmt"
	"log"

	"github.com/sigtab/sigtab/runtime/notation"
)

// This reads one field of a term.
func Example() {
	term, err := notation.Parse("MSU fsn=0 payload=830102")
	if err != nil {
		log.Fatal(err)
	}
	payload, _ := term.Get("payload")
	fmt.Println(term.Name, payload)
	// Output: MSU 830102
}
