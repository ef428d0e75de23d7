package v5cmd

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/source"
)

// consoleOrders are the command's own, beside those of the stack.
var consoleOrders = []stack.Signature{
	{Name: "Status", Doc: "shows the links, C-channels, ports and bearers."},
	{Name: "Wait", Doc: "holds back further orders until an event, with any fields given, has come since the order before.", Parameters: []stack.Parameter{{Name: "event"}}},
	{Name: "LoadVariant", Doc: "reads the configuration file of another variant, which takes over when either end switches to it.", Parameters: []stack.Parameter{{Name: "file"}}},
	{Name: "Help", Doc: "lists the orders."},
	{Name: "Quit", Doc: "ends the program."},
}

var shortNames = map[string]string{"identify": "IdentifyLink", "block": "BlockPort", "unblock": "UnblockPort"}

func (s *side) orders() []stack.Signature { return slices.Concat(s.describe().Orders, consoleOrders) }

// expand turns what was typed into the orders that it stands for.
func (s *side) expand(typed notation.Term) ([]notation.Term, error) {
	names := map[string]string{"switchover": s.switchOver}
	for short, name := range shortNames {
		names[short] = name
	}
	for _, order := range s.orders() {
		if _, taken := names[strings.ToLower(order.Name)]; !taken {
			names[strings.ToLower(order.Name)] = order.Name
		}
	}
	order, err := resolve(typed, names, "order")
	switch positional := len(order.Fields) > 0 && order.Fields[len(order.Fields)-1].Name == ""; {
	case err != nil:
		return nil, err
	case order.Name == s.switchOver && len(order.Fields) == 1:
		order.Name = s.switchToStandby
	case order.Name == "Dial" && len(order.Fields) == 2 && positional:
		return dialling(order)
	}
	return []notation.Term{order}, s.checkValues(order)
}

// checkValues refuses an order with no value at all, which would act on port or link 0, and
// values for one that takes none.
func (s *side) checkValues(order notation.Term) error {
	for _, known := range s.orders() {
		switch {
		case known.Name != order.Name:
		case len(known.Parameters) > 0 && len(order.Fields) == 0:
			return fmt.Errorf("a value is missing: %s", usage(known))
		case len(known.Parameters) == 0 && len(order.Fields) > 0:
			return fmt.Errorf("%s takes no value, so not %.60q", order.Name, order.Fields[0])
		}
	}
	return nil
}

// resolve finds a name that is typed in any case, as one word or several.
func resolve(typed notation.Term, names map[string]string, sort string) (notation.Term, error) {
	var found notation.Term
	plain := strings.NewReplacer("-", "", "_", "")
	joined, spelt := "", ""
	for word, rest := typed.Name, typed.Fields; ; word, rest = rest[0].Value, rest[1:] {
		joined = joined + plain.Replace(strings.ToLower(word))
		spelt = spelt + word
		if name, ok := names[joined]; ok {
			found = notation.Term{Name: name, Fields: rest}
		}
		if len(rest) == 0 || rest[0].Name != "" || strings.ContainsAny(rest[0].Value, "0123456789") {
			break
		}
	}
	if found.Name != "" {
		return found, nil
	}
	var known []string
	for _, name := range names {
		known = append(known, name)
	}
	return found, fmt.Errorf("unknown %s %.60q%s", sort, spelt, source.Suggest(spelt, known))
}

// dialling gives one order for each digit of a number. V5 counts pulses, so 0 is 10.
func dialling(order notation.Term) (orders []notation.Term, err error) {
	for _, digit := range order.Fields[1].Value {
		pulses := strings.IndexRune("1234567890", digit) + 1
		if pulses == 0 {
			return nil, fmt.Errorf("%q is not a digit", digit)
		}
		orders = append(orders, notation.Term{Name: order.Name, Fields: []notation.Field{order.Fields[0], {Name: "digit", Value: strconv.Itoa(pulses)}}})
	}
	return orders, nil
}

// awaited returns the event that a Wait order names.
func (s *side) awaited(order notation.Term) (notation.Term, error) {
	events := s.describe().Indications
	names := map[string]string{}
	for _, event := range events {
		names[strings.ToLower(event.Name)] = event.Name
	}
	event, err := resolve(notation.Term{Name: order.Fields[0].Value, Fields: order.Fields[1:]}, names, "event")
	if err != nil {
		return event, err
	}
	known := events[slices.IndexFunc(events, func(e stack.Signature) bool { return e.Name == event.Name })]
	for i, field := range event.Fields {
		if field.Name == "" && i < len(known.Parameters) {
			event.Fields[i].Name = known.Parameters[i].Name
		} else if !slices.ContainsFunc(known.Parameters, func(p stack.Parameter) bool { return p.Name == field.Name }) {
			return event, fmt.Errorf("%v does not fit the event %s", field, usage(known))
		}
	}
	return event, nil
}

func matches(event, pattern notation.Term) bool {
	return event.Name == pattern.Name && !slices.ContainsFunc(pattern.Fields, func(want notation.Field) bool {
		value, _ := event.Get(want.Name)
		return !strings.EqualFold(value, want.Value)
	})
}

func usage(signature stack.Signature) string {
	words := []string{signature.Name}
	for _, parameter := range signature.Parameters {
		words = append(words, parameter.Name)
	}
	return strings.Join(words, " ")
}

func (s *side) help(to io.Writer) {
	var text strings.Builder
	for _, order := range s.orders() {
		fmt.Fprintf(&text, "%s\n    %s\n", usage(order), order.Doc)
	}
	fmt.Fprint(to, text.String()+"Names may be typed in any case and with spaces. Values go in order, or as name=value.\n")
}
