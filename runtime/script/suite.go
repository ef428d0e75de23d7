package script

import (
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// Names with a fixed meaning in every suite.
const (
	// CarrierPort is the port of the carrier's own orders and indications.
	CarrierPort = "carrier"
	// MessageVariable stands for a message's octets in a Route.
	MessageVariable = "message"
	// Raw is a message given by its octets, in the field Data.
	Raw = "Raw"
	// Partial is a message that came on only some routes of its port.
	Partial = "Partial"
	// Damaged is a frame that HDLC refused.
	Damaged = "Damaged"
	// Data is the field that holds the octets of Raw and Partial.
	Data = "data"
)

// Suite is a set of test purposes with all that they share.
type Suite struct {
	Name, Doc      string
	Conditions     []Condition
	Configurations []Configuration
	Vars           []Assignment
	// CarrierConfig holds the carrier's settings that apply however the equipment is provisioned.
	CarrierConfig []notation.Field
	// Patience is how long a step waits by default, and Settle the silence that ends a test.
	Patience, Settle time.Duration
	Bounds           []Bound
	// Early and Late are the percentages by which a timer without a Bound may miss its setting.
	Early, Late int
	// Slack widens every bound at both ends.
	Slack time.Duration
	Ports []Port
	Rules []Rule
	// Covers says for which equipment the source of the tests was written. Nil means any.
	Covers *Expr
	// Start runs before every preamble.
	Start []Step
	// Macros holds the steps of each call that the suite makes, by the text of the call.
	Macros map[string][]Step
	Tests  []Test
}

// Condition is an item of the PICS. Without Is, it holds in the configurations that have it.
type Condition struct {
	Name, Doc string
	Is        *Expr
}

// Setup provisions the equipment and the tester.
type Setup struct {
	Config, Carrier []notation.Field
	Vars            []Assignment
}

// Configuration is a named Setup. Its Config includes the suite's own.
type Configuration struct {
	Name string
	Has  []string
	Setup
}

// Assignment gives a variable a value.
type Assignment struct {
	Name  string
	Value *Expr
}

// Bound is the range of a measured time.
type Bound struct {
	Name     string
	Min, Max *Expr
}

// Port carries one message family, on the line itself or over routes of the carrier.
type Port struct {
	Name, Family string
	If           *Expr
	Options      []*Expr
	Channel      *Expr
	// Repeats names the kinds of message of which only changes count.
	Repeats []string
	// Sticky fields keep the value last sent. Parameters are further fields that go to the routes.
	Sticky, Parameters []Field
	Offsets            []Offset
	Routes             []Route
}

// Offset adds the variable By to a field sent, and takes it from a field received.
type Offset struct {
	By, Sent, Received string
	Modulo             *Expr
}

// Route maps a port onto an order and an indication of the carrier.
type Route struct {
	If            *Expr
	Send, Receive *Term
}

// Rule takes messages that no step wants, and may answer them.
type Rule struct {
	Name     string
	If       *Expr
	When     []*Term
	On       string
	Do       []Step
	Disabled bool
}

// Standing says how firm the source of a test is.
type Standing string

// The standings.
const (
	Confirmed     Standing = "confirmed"
	Reconstructed Standing = "reconstructed"
	Derived       Standing = "derived"
)

// Test is one test purpose. Without variants it is unwritten.
type Test struct {
	ID, Title, Ref, Group string
	Standing              Standing
	// Departs says why the steps differ from the letter of the source.
	Departs string
	// At is its position in the spec folder.
	At       string
	Variants []Variant
}

// Variant is one way to carry out a test. A test's only variant may have no name.
type Variant struct {
	Name string
	// Standing is empty if it is that of the test.
	Standing Standing
	// It runs in the configurations among In, or all, in which every When holds.
	When []*Expr
	In   []string
	Setup
	From, Steps, Finally []Step
}
