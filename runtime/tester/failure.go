package tester

import (
	"errors"
	"runtime/debug"
	"strings"

	"github.com/sigtab/sigtab/runtime/script"
)

const interrupted = "the run was interrupted"

// violation is the failure of a stack that is flawed in itself, whatever the test expects.
func violation(reason string) *Failure {
	return &Failure{Verdict: Fail, Reason: reason, Violation: true}
}

// asFailure puts any other error down to the script. A verdict left empty follows from the phase.
func asFailure(err error) *Failure {
	if failure, ok := errors.AsType[*Failure](err); ok {
		return failure
	}
	return &Failure{Verdict: Inconclusive, Reason: "the test cannot be carried out: " + err.Error()}
}

// blame puts a failure down to the innermost step, and lists the macro calls around that.
func blame(err error, step *script.Step) *Failure {
	failure := asFailure(err)
	switch {
	case failure.Step == "":
		const longest = 300
		failure.Step = step.String()
		failure.At = step.At
		if len(failure.Step) > longest {
			failure.Step = strings.ToValidUTF8(failure.Step[:longest], "") + "..."
		}
	case step.Verb == script.Do:
		failure.Calls = append(failure.Calls, strings.TrimSpace(step.Text+" "+parenthesised(step.At)))
	}
	return failure
}

func parenthesised(text string) string {
	if text == "" {
		return ""
	}
	return "(" + text + ")"
}

// panicSite names the innermost function below the panic.
func panicSite() string {
	_, below, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.Split(below, "\n")
	for i := 2; i+1 < len(lines); i += 2 {
		if !strings.HasPrefix(lines[i], "runtime.") {
			place, _, _ := strings.Cut(strings.TrimSpace(lines[i+1]), " ")
			return " at " + place
		}
	}
	return ""
}
