package tester_test

import (
	"context"
	"fmt"

	"github.com/sigtab/sigtab/generated/suites/q781"
	"github.com/sigtab/sigtab/runtime/tester"
)

// This runs test 1.5 of Q.781 on the built-in stack.
func Example() {
	result := q781.Suite().Run(context.Background(), "1.5", tester.Options{})
	fmt.Println(result.ID, result.Verdict)
	fmt.Print(result.Explain())
	// Output: 1.5 pass
}
