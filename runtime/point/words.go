package point

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

var failures = map[string]string{
	"TestFailed":        "it did not pass its test",
	"ChangeoverOrdered": "the far end ordered a changeover",
	"TerminalFailed":    "its terminal has failed",
}

var changeovers = map[string]string{
	"Normal":         "changed over",
	"Emergency":      "changed over by the emergency procedure",
	"TimeControlled": "changed over by time control",
}

// describe puts an indication into an operator's words. One that a variant of the stack has added keeps its notation.
func (p *Point) describe(i indication) string {
	code := func(name string) string { return p.stack.Spelling(i.number(name)) }
	switch i.Name {
	case "Resume":
		return fmt.Sprintf("point %s is accessible", code("dpc"))
	case "Pause":
		return fmt.Sprintf("point %s is inaccessible", code("dpc"))
	case "Congested":
		return fmt.Sprintf("the way to point %s is congested, at level %s", code("dpc"), i.text("level"))
	case "CongestionCeases":
		return fmt.Sprintf("the way to point %s is no longer congested", code("dpc"))
	case "UserPartUnavailable":
		return fmt.Sprintf("user part %s at point %s is unavailable: %s", i.text("si"), code("dpc"), strings.ToLower(i.text("cause")))
	case "RouteChanged":
		return fmt.Sprintf("the route to %s via %s is %s", code("destination"), code("via"), strings.ToLower(i.text("status")))
	case "Misaddressed":
		return fmt.Sprintf("link %s: dropped an MSU from %s to %s with network indicator %s, which is not for this point",
			i.text("link"), code("opc"), code("dpc"), i.text("network"))
	}
	if news := describeLink(i); news != "" {
		return fmt.Sprintf("link %s: %s", i.text("link"), news)
	}
	return notation.Term(i).String()
}

func describeLink(i indication) string {
	switch i.Name {
	case "LinkInService":
		return "in service"
	case "LinkFailed":
		return "out of service: " + cmp.Or(failures[i.text("cause")], i.text("detail"))
	case "LinkTestFailed":
		return "the link test has failed: " + i.text("explanation")
	case "WrongTestReceived":
		return "the far end's link test does not match: " + i.text("explanation")
	case "LinkAvailable":
		return "available for traffic"
	case "LinkUnavailable":
		return "unavailable for traffic"
	case "ChangedOver":
		return changeovers[i.text("method")]
	case "ChangedBack":
		return i.either("acknowledged", "changed back", "changed back without an acknowledgement")
	case "Inhibited":
		return i.either("local", "inhibited by this end", "inhibited by the far end")
	case "Uninhibited":
		return i.either("local", "uninhibited by this end", "uninhibited by the far end")
	case "InhibitFailed":
		return i.either("denied", "the far end denies the inhibiting", "the far end does not answer the request to inhibit")
	case "UninhibitFailed":
		return "the far end does not answer the request to uninhibit"
	}
	return ""
}
