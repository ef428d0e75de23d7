package testcmd

import (
	"context"
	"runtime"
	"sync/atomic"

	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
)

// simulate runs the tests side by side, and passes on their results in order.
func (o *options) simulate(ctx context.Context, jobs []job, covered *coverage, results *results) {
	type outcome struct {
		result tester.Result
		err    error
	}
	outcomes := make([]chan outcome, len(jobs))
	for i := range outcomes {
		outcomes[i] = make(chan outcome, 1)
	}
	var taken atomic.Int64
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for i := int(taken.Add(1)) - 1; i < len(jobs); i = int(taken.Add(1)) - 1 {
				j := jobs[i]
				options, done := o.testerOptions(j)
				if covered != nil {
					reached := covered.reached[j.suite]
					options.Transition = func(t stack.Transition) {
						if cell := &reached[t.Cell]; !cell.Load() {
							cell.Store(true)
						}
					}
				}
				result := j.suite.Run(ctx, j.id, options)
				outcomes[i] <- outcome{result, done()}
			}
		}()
	}
	for _, next := range outcomes {
		ended := <-next
		results.add(ended.result)
		results.note(ended.err)
	}
}
