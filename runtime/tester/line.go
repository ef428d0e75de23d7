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

// lineControl impairs the line for a Line step, and knows the states that an ExpectLine asks about.
type lineControl struct {
	*runState
	// links is empty unless the line is E1.
	links []linkState
}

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

var lineConditions = map[string]wire.Condition{"Cut": wire.NoSignal, "AIS": wire.AIS, "RAI": wire.RAI, "Restore": wire.Normal}

func newLineControl(state *runState) *lineControl {
	links := slices.Repeat([]linkState{{condition: wire.NoSignal, sa7: true}}, state.socket.Layout().Links)
	return &lineControl{runState: state, links: links}
}

func (c *lineControl) isE1() bool { return len(c.links) > 0 }

// change carries out Line.
func (c *lineControl) change(step *script.Step) error {
	term, err := named(step.Term, lineTerms).Eval(c.scope)
	if err != nil {
		return err
	}
	link, err := indexField(term, "link", c.socket.Lines())
	if err != nil {
		return err
	}
	c.journal.note(c.now(), "line: "+term.String())
	condition, isCondition := lineConditions[term.Name]
	switch {
	case term.Name == "Flags":
		return c.setFlags(term)
	case !c.isE1() && (condition == wire.RAI || !isCondition):
		return fmt.Errorf("a single channel has no %s", term.Name)
	case !c.isE1():
		return c.cut(link, condition != wire.Normal)
	case isCondition:
		return c.impair(link, condition)
	case term.Name == "Sa7":
		return c.setSa7(link, term)
	}
	return fmt.Errorf("the line cannot be set to %s", term.Name)
}

func (c *lineControl) setFlags(term notation.Term) error {
	channel, channelErr := indexField(term, "channel", max(len(c.links)*wire.SlotsPerLink, c.socket.Lines()))
	present, presentErr := boolField(term, "present")
	if err := errors.Join(channelErr, presentErr); err != nil {
		return err
	}
	if err := c.need(rawBits); err != nil && !present {
		return err
	}
	c.socket.Line.Cut(channel, !present)
	return nil
}

func (c *lineControl) cut(line int, cut bool) error {
	if cut && c.socket.LineLayout(line).Streams == 0 {
		if err := c.need(rawBits); err != nil {
			return err
		}
	}
	c.socket.Line.Cut(line, cut)
	return nil
}

func (c *lineControl) impair(link int, condition wire.Condition) error {
	if err := c.need(alarms); err != nil && condition != wire.Normal {
		return err
	}
	c.socket.Line.Impair(link, condition)
	return nil
}

func (c *lineControl) setSa7(link int, term notation.Term) error {
	set, err := boolField(term, "set")
	if err == nil && !set {
		err = c.need(sa7Bit)
	}
	if err == nil {
		c.socket.Line.SetSa7(link, set)
	}
	return err
}

// find returns a match if the line is in the state that an ExpectLine wants.
func (c *lineControl) find(step *script.Step) (*match, error) {
	state, since, err := c.state(step)
	if err != nil {
		return nil, err
	}
	captured, fits, err := named(step.Term, lineTerms).Match(state, c.scope)
	if !fits {
		return nil, err
	}
	return &match{at: since, captured: captured, indication: -1}, nil
}

// state returns the state that an ExpectLine asks about, and when it began.
func (c *lineControl) state(step *script.Step) (state notation.Term, since time.Duration, err error) {
	pattern := *named(step.Term, lineTerms)
	pattern.Fields = slices.DeleteFunc(slices.Clone(pattern.Fields), func(f script.Field) bool { return f.Name != "link" })
	if state, err = pattern.Eval(c.scope); err != nil {
		return state, 0, err
	}
	links := len(c.links)
	if state.Name == "Connection" {
		links = c.socket.Lines()
	}
	link, err := indexField(state, "link", links)
	if err != nil {
		return state, 0, err
	}
	state.Fields = []notation.Field{{Name: "link", Value: strconv.Itoa(link)}}
	if state.Name == "Connection" {
		return c.connectionState(state, link)
	}
	switch l := c.links[link]; state.Name {
	case "Sa7":
		state.Fields = append(state.Fields, notation.Field{Name: "set", Value: strconv.FormatBool(l.sa7)})
		return state, l.sa7Since, c.need(sa7Bit)
	case "Condition":
		state.Fields = append(state.Fields, notation.Field{Name: "is", Value: l.condition.String()})
		return state, l.conditionSince, nil
	}
	return state, 0, fmt.Errorf("the line has no state %s", state.Name)
}

func (c *lineControl) connectionState(state notation.Term, line int) (_ notation.Term, since time.Duration, err error) {
	if c.socket.LineLayout(line).Streams == 0 {
		return state, 0, errors.New("only a message line has a connection")
	}
	up, since := c.socket.Connection(line)
	state.Fields = append(state.Fields, notation.Field{Name: "up", Value: strconv.FormatBool(up)})
	return state, since, nil
}

// indexField returns a term's link, channel or stream, which is 0 if left out.
func indexField(term notation.Term, name string, count int) (int, error) {
	text, _ := term.Get(name)
	index, err := notation.ParseInt(cmp.Or(text, "0"))
	if err == nil && (index < 0 || index >= count) {
		err = fmt.Errorf("the line has no %s %d", name, index)
	}
	return index, err
}

func boolField(term notation.Term, name string) (bool, error) {
	text, _ := term.Get(name)
	return notation.ParseBool(cmp.Or(text, "false"))
}
