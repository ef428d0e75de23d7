package suite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// setting is a place in the configuration of a stack.
type setting struct {
	stack *machine.Stack
	path  string
	of    *types.Type
	// least and most bound a number or a duration, unless they are equal.
	least, most int64
}

func (s setting) below(name string, of *types.Type) setting {
	s.path = strings.TrimPrefix(s.path+"."+name, ".")
	s.of = of
	return s
}

// member returns the setting at a dotted path below this one.
func (s setting) member(path string) (setting, error) {
	for name := range strings.SplitSeq(path, ".") {
		switch s.of.Kind {
		case types.Invalid:
		case types.List:
			if index, err := strconv.Atoi(name); err != nil || index < 0 {
				return s, fmt.Errorf("%s is a list, whose entries count from 0: it has no %q", s.path, name)
			}
			s = s.below(name, s.of.Element)
		case types.Record:
			index := slices.Index(s.of.Members(), name)
			if index < 0 {
				return s, fmt.Errorf("unknown setting %q%s", s.below(name, nil).path, source.Suggest(name, s.of.Members()))
			}
			s.least, s.most = s.rangeOf(index)
			s = s.below(name, s.of.Fields[index].Type)
		default:
			return s, fmt.Errorf("%s is a single value: it has no %q", s.path, name)
		}
	}
	return s, nil
}

// rangeOf returns the range of a record's field. That of a timer is the widest among its choices.
func (s setting) rangeOf(index int) (least, most int64) {
	if s.path == "timers" {
		choices := s.stack.Periods[index].Choices
		low := choices[0].Least
		high := time.Duration(0)
		for _, choice := range choices {
			if choice.Most == 0 {
				return 0, 0
			}
			low = min(low, choice.Least)
			high = max(high, choice.Most)
		}
		return int64(low), int64(high)
	}
	if declared := s.stack.Settings[s.of]; index < len(declared) {
		least, _ = declared[index].Least.Fixed()
		most, _ = declared[index].Most.Fixed()
	}
	return least, most
}

// settings flattens a configuration into the fields that a stack's Description.New takes.
func (l *loader) settings(stack *machine.Stack, node *source.Node) []notation.Field {
	if stack == nil || node.IsEmpty() {
		return nil
	}
	return l.flatten(setting{stack: stack, of: stack.Config}, node)
}

func (l *loader) flatten(s setting, node *source.Node) (fields []notation.Field) {
	switch s.of.Kind {
	case types.Record:
		for _, entry := range node.Map() {
			if member, err := s.member(entry.Key.Value); err != nil {
				l.problem(entry.Key, "%v", err)
			} else {
				fields = append(fields, l.flatten(member, entry.Value)...)
			}
		}
	case types.List:
		fields = []notation.Field{{Name: s.path}}
		for i, item := range node.List() {
			entry := s.below(strconv.Itoa(i), s.of.Element)
			values := l.flatten(entry, item)
			if len(values) == 0 {
				values = []notation.Field{{Name: entry.path}}
			}
			fields = append(fields, values...)
		}
	default:
		value, err := s.canonical(node.Text())
		if err != nil && node.Kind == source.Scalar {
			l.problem(node, "%s: %v", s.path, err)
		}
		fields = []notation.Field{{Name: s.path, Value: value}}
	}
	return fields
}

func (s setting) canonical(text string) (string, error) {
	value, err := canonical(s.of, text)
	if err != nil || s.least == s.most {
		return value, err
	}
	if number, err := strconv.ParseInt(value, 10, 64); err == nil && (number < s.least || number > s.most) {
		return value, fmt.Errorf("%d is outside the range %d to %d", number, s.least, s.most)
	}
	// A timer that is set to zero takes its default.
	period, _ := time.ParseDuration(value)
	if least, most := time.Duration(s.least), time.Duration(s.most); s.of.Kind == types.Duration && period != 0 && (period < least || period > most) {
		return value, fmt.Errorf("%s is outside the range %s to %s", period, least, most)
	}
	return value, nil
}

// canonical checks a literal of one of a stack's types, and returns it as the stack would write it.
func canonical(of *types.Type, text string) (string, error) {
	if of == types.DigitsType || of == types.Uint64Type {
		return codec.Field{Type: of.Name, Max: codec.MaxDigits}.Canonical(text)
	}
	switch of.Kind {
	case types.Bool:
		value, err := notation.ParseBool(text)
		return strconv.FormatBool(value), err
	case types.Int:
		value, err := notation.ParseInt(text)
		return strconv.Itoa(value), err
	case types.Duration:
		value, err := notation.ParseDuration(text)
		return value.String(), err
	case types.Bytes:
		value, err := notation.ParseBytes(text)
		return notation.FormatBytes(value), err
	case types.Enum:
		return enumValue(of, text)
	}
	return text, nil
}

// enumValue reads a name in any case. An enum of a message also takes any code.
func enumValue(of *types.Type, text string) (string, error) {
	if _, exact := of.Value(text); exact {
		return text, nil
	}
	code, err := notation.ParseInt(text)
	isCode := err == nil && code >= 0 && of.Package != "" && !of.OfStack
	for _, value := range of.Values {
		if strings.EqualFold(value.Name, text) || isCode && value.Code == code {
			return value.Name, nil
		}
	}
	if isCode {
		return strconv.Itoa(code), nil
	}
	return text, unknownValue(text, of.Members())
}

func unknownValue(text string, names []string) error {
	if suggestion := source.Suggest(text, names); suggestion != "" {
		return fmt.Errorf("unknown value %q%s", text, suggestion)
	}
	return fmt.Errorf("%q is not one of %s", text, strings.Join(names, ", "))
}
