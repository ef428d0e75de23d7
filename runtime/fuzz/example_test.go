package fuzz_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sigtab/sigtab/generated/fuzzers/mtp2fuzz"
	"github.com/sigtab/sigtab/runtime/fuzz"
)

// This makes ten runs against MTP2, and prints each finding as a test purpose.
func Example() {
	fuzzer, err := fuzz.New(mtp2fuzz.Target(), 1)
	if err != nil {
		log.Fatal(err)
	}
	for range 10 {
		if finding := fuzzer.Run(context.Background()); finding != nil {
			fmt.Print(finding.Script)
		}
	}
	runs, _ := fuzzer.Played()
	fmt.Println(runs, "runs")
	// Output: 10 runs
}
