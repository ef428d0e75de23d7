package tester

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// maxDepth bounds how deeply definitions, macros and rules may nest.
const maxDepth = 200

// scope gives the names in a run's expressions their values.
type scope struct {
	script   *script.Suite
	has      []string
	setup    *Setup // nil in a simulation
	settings stack.Instance
	read     map[string]string // the settings asked for so far
	clock    func() time.Duration
	// rounds counts how often the fill has begun.
	rounds int

	vars map[string]string
	// initial holds the initial values not yet worked out. The last for a name counts, and may use the one before.
	initial []script.Assignment
	// locals are the captures of the rule that is running.
	locals []notation.Field
	depth  int
}

func newScope(suite *script.Suite, c Case, setup *Setup) *scope {
	return &scope{
		script: suite, has: c.Configuration.Has, setup: setup, clock: func() time.Duration { return 0 },
		read: map[string]string{}, vars: map[string]string{}, initial: slices.Concat(suite.Vars, c.Configuration.Vars, c.Variant.Vars),
	}
}

// evaluateInitial works out all initial values, so that none depends on what steps do later.
func (s *scope) evaluateInitial() error {
	for _, assignment := range s.initial {
		if _, err := s.Lookup(assignment.Name); assignment.Name != "" && err != nil {
			return err
		}
	}
	s.initial = nil
	return nil
}

func (s *scope) now() time.Duration { return s.clock() }

// slack is what every wait and bound is widened by.
func (s *scope) slack() time.Duration {
	if s.setup != nil {
		return s.script.Slack + s.setup.Slack
	}
	return s.script.Slack
}

// patience is how long a step waits unless it says otherwise.
func (s *scope) patience() time.Duration { return s.script.Patience + s.slack() }

func (s *scope) set(name, value string) {
	if i := slices.IndexFunc(s.locals, func(f notation.Field) bool { return f.Name == name }); i >= 0 {
		s.locals[i].Value = value
		return
	}
	s.vars[name] = value
}

// Lookup implements script.Scope.
func (s *scope) Lookup(name string) (string, error) {
	for _, local := range s.locals {
		if local.Name == name {
			return local.Value, nil
		}
	}
	if value, ok := s.vars[name]; ok {
		return value, nil
	}
	if s.depth >= maxDepth {
		return "", fmt.Errorf("%s is defined by itself", name)
	}
	s.depth++
	value, err := s.derive(name)
	s.depth--
	return value, err
}

func (s *scope) derive(name string) (string, error) {
	for i, assignment := range slices.Backward(s.initial) {
		if assignment.Name == name {
			s.initial[i].Name = ""
			value, err := assignment.Value.Eval(s)
			s.vars[name] = value
			return value, err
		}
	}
	switch name {
	case "now":
		return s.clock().String(), nil
	case "rounds":
		return strconv.Itoa(s.rounds), nil
	case "live":
		return strconv.FormatBool(s.setup != nil), nil
	}
	for _, condition := range s.script.Conditions {
		if condition.Name == name && condition.Is != nil {
			return condition.Is.Eval(s)
		} else if condition.Name == name {
			return strconv.FormatBool(slices.Contains(s.has, name)), nil
		}
	}
	if path, ok := strings.CutPrefix(name, "config."); ok || strings.HasPrefix(name, "timers.") {
		if value, known := s.setting(path); known {
			return value, nil
		}
		return "", fmt.Errorf("there is no setting %s", path)
	}
	if bound, ok := strings.CutSuffix(name, ".min"); ok {
		least, _, err := s.bound(&script.Bound{Name: bound})
		return least.String(), err
	}
	if bound, ok := strings.CutSuffix(name, ".max"); ok {
		_, most, err := s.bound(&script.Bound{Name: bound})
		return most.String(), err
	}
	if name != "" && unicode.IsUpper(rune(name[0])) {
		// A value may have the name of its enum before it.
		return name[strings.LastIndex(name, ".")+1:], nil
	}
	return "", fmt.Errorf("the variable %s has no value", name)
}

func (s *scope) setting(path string) (string, bool) {
	value, known := s.read[path]
	if !known {
		value, known = s.settings.Setting(path)
		if known {
			s.read[path] = value
		}
	}
	return value, known
}

// bound returns the ends of a bound, without the slack.
func (s *scope) bound(b *script.Bound) (least, most time.Duration, err error) {
	if b.Name == "" {
		return s.ends(b)
	}
	if i := slices.IndexFunc(s.script.Bounds, func(known script.Bound) bool { return known.Name == b.Name }); i >= 0 {
		least, most, err = s.ends(&s.script.Bounds[i])
	} else if text, known := s.setting("timers." + b.Name); known {
		var period time.Duration
		period, err = time.ParseDuration(text)
		least = period - percent(period, s.script.Early)
		most = period + percent(period, s.script.Late)
	} else {
		err = fmt.Errorf("%s is neither a bound nor a timer", b.Name)
	}
	if s.setup != nil {
		least = least - percent(least, s.setup.Tolerance)
		most = most + percent(most, s.setup.Tolerance)
	}
	return least, most, err
}

func (s *scope) ends(b *script.Bound) (least, most time.Duration, err error) {
	least, leastErr := s.duration(b.Min)
	most, mostErr := s.duration(b.Max)
	return least, most, errors.Join(leastErr, mostErr)
}

func percent(of time.Duration, share int) time.Duration { return of / 100 * time.Duration(share) }

// holds is true for no expression.
func (s *scope) holds(e *script.Expr) (bool, error) {
	if e == nil {
		return true, nil
	}
	text, err := e.Eval(s)
	if err != nil {
		return false, err
	}
	return notation.ParseBool(text)
}

// number is otherwise for no expression.
func (s *scope) number(e *script.Expr, otherwise int) (int, error) {
	if e == nil {
		return otherwise, nil
	}
	text, err := e.Eval(s)
	if err != nil {
		return 0, err
	}
	number, err := notation.ParseInt(text)
	if err == nil && number < 0 {
		err = fmt.Errorf("%s is %d, which is below zero", e, number)
	}
	return number, err
}

// fields works out a list of fields, as a term with no name.
func (s *scope) fields(fields []script.Field) (notation.Term, error) {
	return (&script.Term{Names: []string{""}, Fields: fields}).Eval(s)
}

func (s *scope) duration(e *script.Expr) (time.Duration, error) {
	text, err := e.Eval(s)
	if err != nil {
		return 0, err
	}
	duration, err := time.ParseDuration(text)
	if err != nil {
		return 0, fmt.Errorf("%s is %s, which is no duration", e, text)
	}
	// Sums of times must not overflow, and a wait beyond the cap must still run into it.
	return min(duration, 2*maxTime), nil
}
