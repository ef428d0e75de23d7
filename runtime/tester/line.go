package tester

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// linkState is what the tester receives on an E1 link, and since when.
type linkState struct {
	condition                wire.Condition
	sa7                      bool
	conditionSince, sa7Since time.Duration
}

var lineTerms = []stack.Signature{
	{Name: "Cut", Parameters: []stack.Parameter{{Name: "link"}}},
	{Name: "AIS", Parameters: []stack.Parameter{{Name: "link"}}},
	{Name: "RAI", Parameters: []stack.Parameter{{Name: "link"}}},
	{Name: "Restore", Parameters: []stack.Parameter{{Name: "link"}}},
	{Name: "Sa7", Parameters: []stack.Parameter{{Name: "link"}, {Name: "set"}}},
	{Name: "Flags", Parameters: []stack.Parameter{{Name: "channel"}, {Name: "present"}}},
	{Name: "Condition", Parameters: []stack.Parameter{{Name: "link"}, {Name: "is"}}},
	{Name: "Connection", Parameters: []stack.Parameter{{Name: "link"}, {Name: "up"}}},
}

func (r *run) need(f feature) error {
	if reason := r.world.lacks(f); reason != "" {
		return &Failure{Verdict: NotApplicable, Reason: reason}
	}
	return nil
}

// placeOf returns a term's link or channel, which is 0 if left out.
func placeOf(term notation.Term, name string, count int) (int, error) {
	text, _ := term.Get(name)
	place, err := notation.ParseInt(cmp.Or(text, "0"))
	if err == nil && (place < 0 || place >= count) {
		err = fmt.Errorf("the line has no %s %d", name, place)
	}
	return place, err
}

func truthOf(term notation.Term, name string) (bool, error) {
	text, _ := term.Get(name)
	return notation.ParseBool(cmp.Or(text, "false"))
}

func (r *run) setLine(step *script.Step) error {
	term, err := named(step.Term, lineTerms).Eval(r.scope)
	if err != nil {
		return err
	}
	link, err := placeOf(term, "link", r.socket.Lines())
	if err != nil {
		return err
	}
	r.journal.note(r.now(), "line: "+term.String())
	line := &r.socket.Line
	conditions := map[string]wire.Condition{"Cut": wire.NoSignal, "AIS": wire.AIS, "RAI": wire.RAI, "Restore": wire.Normal}
	switch condition, impairs := conditions[term.Name]; {
	case term.Name == "Flags":
		channel, channelErr := placeOf(term, "channel", max(len(r.links)*wire.SlotsPerLink, r.socket.Lines()))
		present, presentErr := truthOf(term, "present")
		if err = errors.Join(channelErr, presentErr); err == nil && !present {
			err = r.need(rawBits)
		}
		if err == nil {
			line.Cut(channel, !present)
		}
	case len(r.links) == 0 && (condition == wire.RAI || !impairs):
		err = fmt.Errorf("a single channel has no %s", term.Name)
	case len(r.links) == 0:
		if condition != wire.Normal && r.socket.LineLayout(link).Streams == 0 {
			err = r.need(rawBits)
		}
		line.Cut(link, err == nil && condition != wire.Normal)
	case impairs:
		if condition != wire.Normal {
			err = r.need(alarms)
		}
		if err == nil {
			line.Impair(link, condition)
		}
	case term.Name == "Sa7":
		var set bool
		if set, err = truthOf(term, "set"); err == nil && !set {
			err = r.need(sa7Bit)
		}
		line.SetSa7(link, set || err != nil)
	default:
		err = fmt.Errorf("the line cannot be set to %s", term.Name)
	}
	return err
}

// lineState returns the state that an ExpectLine asks about, and when it began.
func (r *run) lineState(step *script.Step) (state notation.Term, since time.Duration, err error) {
	pattern := *named(step.Term, lineTerms)
	pattern.Fields = slices.DeleteFunc(slices.Clone(pattern.Fields), func(f script.Field) bool { return f.Name != "link" })
	if state, err = pattern.Eval(r.scope); err != nil {
		return state, 0, err
	}
	links := len(r.links)
	if state.Name == "Connection" {
		links = r.socket.Lines()
	}
	link, err := placeOf(state, "link", links)
	if err != nil {
		return state, 0, err
	}
	state.Fields = []notation.Field{{Name: "link", Value: strconv.Itoa(link)}}
	if state.Name == "Connection" {
		return r.connectionState(state, link)
	}
	switch l := r.links[link]; state.Name {
	case "Sa7":
		state.Fields = append(state.Fields, notation.Field{Name: "set", Value: strconv.FormatBool(l.sa7)})
		return state, l.sa7Since, r.need(sa7Bit)
	case "Condition":
		state.Fields = append(state.Fields, notation.Field{Name: "is", Value: l.condition.String()})
		return state, l.conditionSince, nil
	}
	return state, 0, fmt.Errorf("the line has no state %s", state.Name)
}

func (r *run) findLineState(step *script.Step) (*find, error) {
	state, since, err := r.lineState(step)
	if err != nil {
		return nil, err
	}
	captured, fits, err := named(step.Term, lineTerms).Match(state, r.scope)
	if !fits {
		return nil, err
	}
	return &find{at: since, captured: captured, place: -1}, nil
}
