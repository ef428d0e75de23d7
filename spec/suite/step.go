package suite

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	sendOptions   = "on count keep damage length append flags"
	expectOptions = "on within time since optional skip count"
)

// verbs holds the options of each verb, beside "if" and "note".
var verbs = map[script.Verb]string{
	script.Order: "refused optional", script.Send: sendOptions + " optional", script.Fill: sendOptions,
	script.Expect: expectOptions + " repeat-of", script.Current: expectOptions,
	script.Indication: "within time since optional", script.NoIndication: "", script.Forget: "",
	script.Silence: "since skip on", script.Wait: "since", script.Mark: "", script.Set: "", script.Check: "",
	script.Fail: "", script.Inconclusive: "", script.NotApplicable: "", script.Line: "", script.ExpectLine: "within time since",
	script.Enable: "", script.Disable: "", script.Ignore: "on", script.Heed: "on",
	script.Do: "with", script.Then: "else", script.Repeat: "as steps", script.While: "steps",
	script.Either: "within time since skip optional", script.AnyOrder: "within time since skip",
}

var options = strings.Fields("if note " + strings.Join(slices.Collect(maps.Values(verbs)), " "))

var waitingVerbs = []script.Verb{script.Expect, script.Current, script.Indication, script.Silence, script.Wait,
	script.ExpectLine, script.Either, script.AnyOrder}

// steps checks a step or a list of them. A list within the list, as an alias gives, is spliced in.
func (s scope) steps(node *source.Node) (steps []script.Step) {
	for _, item := range node.List() {
		if item.Kind == source.Sequence {
			steps = append(steps, s.steps(item)...)
		} else {
			steps = append(steps, s.step(item))
		}
	}
	return steps
}

// step returns a step without a verb after a mistake that hides it.
func (s scope) step(node *source.Node) script.Step {
	s.facts.steps++
	step := script.Step{At: node.Position.String()}
	if node.Kind == source.Scalar {
		step.Verb = script.Do
		step.Text = s.call(node, nil)
		return step
	}
	step.Verb = s.verb(node)
	if step.Verb == "" {
		return step
	}
	if s.waits == nil && slices.Contains(waitingVerbs, step.Verb) {
		s.waits = node
	}
	step.If = s.expression(node.Get("if"), script.Bool)
	step.Note = node.Get("note").Text()
	step.On = s.port(node.Get("on"))
	s.argument(&step, node)
	s.timing(&step, node)
	s.handling(&step, node)
	return step
}

// verb finds the one verb of a step, and checks that the other keys are its options.
func (s scope) verb(node *source.Node) (verb script.Verb) {
	for _, entry := range node.Entries {
		if _, isVerb := verbs[script.Verb(entry.Key.Value)]; isVerb && verb != "" {
			s.problem(entry.Key, "a step has one verb, and this one already has %q; start a new step with \"- \"", verb)
			return ""
		} else if isVerb {
			verb = script.Verb(entry.Key.Value)
		}
	}
	allowed := append(strings.Fields(verbs[verb]), "if", "note", string(verb))
	sound := true
	for _, entry := range node.Entries {
		switch key := entry.Key.Value; {
		case slices.Contains(allowed, key) || verb == "" && slices.Contains(options, key):
			continue
		case verb == "":
			s.unknown(entry.Key, "verb", key, verbNames())
		case slices.Contains(options, key):
			s.problem(entry.Key, "%q does not take the option %q", verb, key)
		default:
			s.unknown(entry.Key, "option", key, allowed)
		}
		sound = false
	}
	if verb == "" && sound {
		s.problem(node, "this step has no verb, such as \"send\" or \"expect\"")
	}
	return verb
}

// StepKeys returns every verb and option.
func StepKeys() []string {
	keys := slices.Concat(verbNames(), options)
	slices.Sort(keys)
	return slices.Compact(keys)
}

func verbNames() (names []string) {
	for verb := range verbs {
		names = append(names, string(verb))
	}
	return names
}

// argument checks the value of the verb's own key.
func (s scope) argument(step *script.Step, node *source.Node) {
	value := node.Get(string(step.Verb))
	if value.IsEmpty() {
		s.problem(node, "%q needs a value", step.Verb)
		return
	}
	switch step.Verb {
	case script.Order:
		step.Term = s.term(value, s.orders)
	case script.Send:
		step.Term = s.term(value, s.leaving(step.On))
	case script.Fill:
		s.fill(step, value)
	case script.Expect, script.Current, script.Ignore, script.Heed:
		step.Term = s.pattern(value, s.arriving(step.On))
	case script.Indication, script.NoIndication:
		step.Term = s.pattern(value, s.indications)
	case script.Line:
		step.Term = s.term(value, lineActions)
	case script.ExpectLine:
		step.Term = s.pattern(value, lineStates)
	case script.Forget:
		step.Text = s.oneOf(value, script.Indications, script.Messages)
	case script.Silence, script.Wait:
		if step.Verb == script.Wait && value.Value == script.Sent {
			step.Text = script.Sent
		} else {
			step.Value = s.expression(value, script.Duration)
		}
	case script.Mark:
		step.Text = value.Text()
		if !types.IsName(step.Text) {
			s.problem(value, "%q cannot name a mark: use letters, digits and \"_\"", step.Text)
		}
		s.set(mark(step.Text))
	case script.Set:
		step.Set = s.assignments(value)
	case script.Check:
		step.Value = s.expression(value, script.Bool)
	case script.Fail, script.Inconclusive, script.NotApplicable:
		step.Text = value.Text()
	case script.Enable, script.Disable:
		for _, name := range value.List() {
			step.Names = append(step.Names, name.Text())
			if !s.rules.has(name.Value) {
				s.unknown(name, "rule", name.Value, s.rules.names())
			}
		}
	default:
		s.control(step, node, value)
	}
}

// control checks the verbs that run other steps.
func (s scope) control(step *script.Step, node, value *source.Node) {
	switch step.Verb {
	case script.Do:
		step.Text = s.call(value, node.Get("with"))
	case script.Then:
		step.Steps, step.Else = s.steps(value), s.steps(node.Get("else"))
		if node.Get("else") != nil && node.Get("if") == nil {
			s.problem(node.Get("else"), "\"else\" needs an \"if\"")
		}
	case script.Repeat:
		if as := node.Get("as"); as != nil {
			step.As = as.Text()
			s.setVariable(as, step.As)
		}
		step.Value = s.expression(value, script.Int)
		step.Steps = s.steps(node.Require("steps"))
	case script.While:
		step.Value = s.expression(value, script.Bool)
		step.Steps = s.steps(node.Require("steps"))
	default:
		s.branches(step, value)
	}
}

func (s scope) fill(step *script.Step, value *source.Node) {
	switch {
	case value.Value == script.Flags:
		step.Text = script.Flags
	case value.Kind == source.Scalar:
		step.Term = s.term(value, s.leaving(step.On))
	default:
		for _, item := range value.List() {
			for _, inner := range s.steps(item) {
				step.Steps = append(step.Steps, inner)
				if inner.Verb != script.Send && inner.Verb != "" {
					s.problem(item, "the pattern of a fill holds only \"send\" steps")
				}
			}
		}
		if len(step.Steps) == 0 {
			s.problem(value, "the pattern of a fill needs a \"send\" step; \"fill: flags\" ends a fill")
		}
	}
}

func (s scope) branches(step *script.Step, value *source.Node) {
	if len(value.List()) == 0 {
		s.problem(value, "%q needs a branch", step.Verb)
	}
	silences := 0
	for _, item := range value.List() {
		branch := s.steps(item)
		step.Branches = append(step.Branches, branch)
		first, known := s.opening(branch, 0)
		switch {
		case !known || first == script.Expect || first == script.Indication:
		case first != script.Silence || step.Verb != script.Either:
			s.problem(item, "a branch starts with \"expect\" or \"indication\", or with a macro that does")
		default:
			silences++
			if silences > 1 {
				s.problem(item, "only one branch may start with \"silence\"")
			}
		}
	}
}

// opening returns the verb that some steps start with, looking into macros and choices. It is not known after a mistake.
func (l *loader) opening(steps []script.Step, depth int) (verb script.Verb, known bool) {
	if l.exhausted || depth >= maxCallDepth {
		return "", false
	}
	if len(steps) == 0 {
		return "", true
	}
	switch first := steps[0]; first.Verb {
	case script.Do:
		if l.calls[first.Text] == nil {
			return "", false
		}
		return l.opening(l.Macros[first.Text], depth+1)
	case script.Then:
		verb, known = l.opening(first.Steps, depth+1)
		if !known || len(first.Else) == 0 {
			return verb, known
		}
		if other, known := l.opening(first.Else, depth+1); other != verb {
			return script.Then, known
		}
		return verb, true
	default:
		return first.Verb, first.Verb != ""
	}
}

// timing checks the options of the steps that wait.
func (s scope) timing(step *script.Step, node *source.Node) {
	step.Within = s.expression(node.Get("within"), script.Duration)
	step.Skip = s.patterns(node.Get("skip"), anyPort)
	if optional := node.Get("optional"); optional != nil {
		step.Optional = s.truth(optional)
	}
	if since := node.Get("since"); since != nil {
		step.Since = since.Text()
		s.read(since, mark(step.Since))
	}
	if original := node.Get("repeat-of"); original != nil {
		if step.Since != "" {
			s.problem(original, "\"repeat-of\" already counts the time from its mark, so \"since\" cannot stand beside it")
		}
		step.Since = original.Text()
		step.Repetition = true
		s.read(original, mark(step.Since))
	}
	switch bound := node.Get("time"); {
	case bound == nil:
	case node.Get("within") != nil:
		s.problem(bound, "\"time\" already bounds the wait, so \"within\" cannot stand beside it")
	case bound.Kind == source.Scalar && dottedName.MatchString(bound.Value):
		step.Time = &script.Bound{Name: bound.Value}
		s.bound(bound, bound.Value)
	case len(bound.Items) == 2:
		step.Time = &script.Bound{Min: s.expression(bound.Items[0], script.Duration), Max: s.expression(bound.Items[1], script.Duration)}
		s.checkOrder(bound, *step.Time)
	default:
		s.problem(bound, "\"time\" takes the name of a bound, or [least, most]; \"within\" takes the longest wait alone")
	}
}

// handling checks the options of the steps that send and order.
func (s scope) handling(step *script.Step, node *source.Node) {
	step.Count = s.expression(node.Get("count"), script.Int)
	step.Length = s.expression(node.Get("length"), script.Int)
	step.Append = s.octets(node.Get("append"))
	step.Flags = s.expression(node.Get("flags"), script.Int)
	if keep := node.Get("keep"); keep != nil {
		step.Passing = !s.truth(keep)
	}
	if damage := node.Get("damage"); damage != nil {
		step.Damage = script.Damage(s.oneOf(damage, string(script.BadFCS), string(script.Abort), string(script.ExtraBits)))
	}
	if refused := node.Get("refused"); refused != nil && step.Verb == script.Order {
		var err error
		if step.Refused, err = notation.ParseBool(refused.Text()); err != nil {
			step.Refused = true
			step.Text = refused.Value
		}
	}
}

// octets checks hex, or an expression. A variable's name that is also hex means the variable.
func (s scope) octets(node *source.Node) *script.Expr {
	if node != nil && node.Value != "" && !s.variables.has(node.Value) && !s.sets[variable(node.Value)] {
		if data, err := notation.ParseBytes(node.Value); err == nil {
			node = node.WithValue("hex(" + notation.FormatBytes(data) + ")")
		}
	}
	return s.expression(node, script.Word)
}

func (s scope) truth(node *source.Node) bool {
	value, err := notation.ParseBool(node.Text())
	if err != nil && node.Kind == source.Scalar {
		s.problem(node, "%v", err)
	}
	return value
}

func (l *loader) oneOf(node *source.Node, choices ...string) string {
	if text := node.Text(); node.Kind == source.Scalar && !slices.Contains(choices, text) {
		l.problem(node, "%v", unknownValue(text, choices))
	}
	return node.Value
}
