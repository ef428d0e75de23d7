package tester

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/script"
)

// Verdict is the outcome of a test or of one of its runs.
type Verdict string

// The verdicts.
const (
	Pass          Verdict = "pass"
	Fail          Verdict = "fail"
	Inconclusive  Verdict = "inconclusive"
	NotApplicable Verdict = "not-applicable"
	Unwritten     Verdict = "unwritten"
)

// Bad reports whether the verdict is Fail or Inconclusive.
func (v Verdict) Bad() bool { return v == Fail || v == Inconclusive }

func (v Verdict) severity() int {
	return slices.Index([]Verdict{Unwritten, NotApplicable, Pass, Inconclusive, Fail}, v)
}

// Result is the outcome of one test id.
type Result struct {
	Suite, ID, Title, Ref, Group string
	// Standing is the firmest among the runs that applied, or else that of the test.
	Standing script.Standing
	// Departs says why the steps differ from the letter of the source.
	Departs string
	// At is the test's position in the spec folder.
	At string
	// Verdict is the worst of the runs, and Reason one line on why it is not Pass.
	Verdict Verdict
	Reason  string
	Runs    []Run
}

// Run is one variant of a test in one configuration.
type Run struct {
	Configuration, Variant string
	Verdict                Verdict
	Standing               script.Standing
	// Failure is nil for Pass.
	Failure *Failure
	// Duration is the time on the line, virtual or real.
	Duration time.Duration
	Timers   []Measurement
	// Exchanges is kept for a run that does not pass, and with Options.Exchanges for all. It is in
	// order of time, and ends where the run did. Of a long run it has the beginning and the end.
	Exchanges []Exchange
	// Unchecked lists the steps on indications that real equipment had no way to report.
	Unchecked []string
	// Repeated is how often the run was begun again because a busy machine had held up the tester.
	Repeated int
}

// Name is the configuration, and the variant if it has a name.
func (r Run) Name() string {
	if r.Variant == "" {
		return r.Configuration
	}
	return r.Configuration + ", " + r.Variant
}

// Phase is a part of a run.
type Phase string

// The phases.
const (
	Preamble  Phase = "preamble"
	Body      Phase = "body"
	Postamble Phase = "postamble"
)

// Failure says why a run ended without passing.
type Failure struct {
	Verdict Verdict
	Phase   Phase
	Time    time.Duration
	Reason  string
	// Violation says that the stack itself is flawed: it broke an invariant, reported a fault in
	// its tables, flooded the tester or panicked.
	Violation bool
	// Step is the step as YAML and At its position. Both are empty outside any step.
	Step, At string
	// Calls holds the macro calls and rules that led to the step, innermost first, with their positions.
	Calls []string
	// Expected and Received are in the scripts' notation. Either may be empty.
	Expected, Received string

	// mismatch says that the equipment did not do what a step expects.
	mismatch bool
}

// Error returns the failure in one line.
func (f *Failure) Error() string {
	text := f.Reason
	if f.Expected != "" {
		text += "; expected " + f.Expected
	}
	if f.Received != "" {
		text += "; received " + f.Received
	}
	if f.Phase != Body && f.Verdict != NotApplicable {
		text = "in the " + string(f.Phase) + ": " + text
	}
	return text
}

// Measurement is a time that a step held against a bound.
type Measurement struct {
	// Name is the bound's, or else the pattern that was awaited.
	Name string
	// Min and Max include tolerance and slack.
	Value, Min, Max time.Duration
}

// Within reports whether the value kept to the bound.
func (m Measurement) Within() bool { return m.Min <= m.Value && m.Value <= m.Max }

// Kind is the kind of an Exchange.
type Kind string

// The kinds of exchange.
const (
	Sent       Kind = "sent"       // a message from the tester to the equipment
	Received   Kind = "received"   // a message from the equipment
	Order      Kind = "order"      // to the equipment's upper interface
	Indication Kind = "indication" // from it
	Note       Kind = "note"       // a state of the line, the start of a phase, or exchanges left out
)

// Exchange is one row of a ladder diagram.
type Exchange struct {
	Time time.Duration
	Kind Kind
	Port string
	Text string
	// Count is how many times it came in a row, at least 1.
	Count int
	// Fill says that the unit repeats until another replaces it.
	Fill bool
	// Blamed marks the message that ended the run. A run that ran out of time has none.
	Blamed bool
}

func (e Exchange) String() string {
	arrow := map[Kind]string{Sent: "-->", Received: "<--", Order: "order", Indication: "indic", Note: "#"}[e.Kind]
	text := fmt.Sprintf("%10.4fs %-5s %s", e.Time.Seconds(), arrow, e.Text)
	if e.Count > 1 {
		text += fmt.Sprintf(" (%d times)", e.Count)
	}
	if e.Fill {
		text += " ..."
	}
	if e.Blamed {
		text += "   <== here"
	}
	return text
}

// lastExchanges is how many exchanges an explanation shows.
const lastExchanges = 12

// Explain describes a run that did not pass, in indented lines. It is empty for one that did.
func (r Run) Explain() string {
	f := r.Failure
	if f == nil {
		return ""
	}
	var text strings.Builder
	fmt.Fprintf(&text, "  %s [%s] in the %s at %.4fs: %s\n", r.Verdict, r.Name(), f.Phase, f.Time.Seconds(), f.Reason)
	row := func(label, value string) {
		if value != "" {
			fmt.Fprintf(&text, "    %-9s %s\n", label, value)
		}
	}
	row("step", f.Step)
	row("at", f.At)
	for _, call := range f.Calls {
		row("within", call)
	}
	row("expected", f.Expected)
	row("received", f.Received)
	end := len(r.Exchanges)
	if blamed := slices.IndexFunc(r.Exchanges, func(e Exchange) bool { return e.Blamed }); blamed >= 0 {
		end = min(end, blamed+3)
	}
	for _, exchange := range r.Exchanges[max(end-lastExchanges, 0):end] {
		fmt.Fprintf(&text, "    %s\n", exchange)
	}
	return text.String()
}

// Explain describes the first run that has the test's verdict, and names the others that do.
func (r Result) Explain() string {
	var text string
	var others []string
	for _, run := range r.Runs {
		switch {
		case run.Verdict != r.Verdict || run.Failure == nil:
		case text == "":
			text = run.Explain()
		default:
			others = append(others, "["+run.Name()+"]")
		}
	}
	if len(others) > 0 {
		text += fmt.Sprintf("  also %s: %s\n", r.Verdict, strings.Join(others, " "))
	}
	return text
}
