package codecs

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	causes "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

// span decodes a field of whole octets. It reports whether the span has taken all the octets, which
// it may only if it is the last.
func (r *reader) span(body *jen.Group, span *message.Span, after int, last bool) (tookAll bool) {
	r.bounded = false
	field := span.Field
	part := r.rest()
	tookAll = last && span.End == message.Remainder
	switch {
	case tookAll:
	case span.End == message.Inherent && field.Inner != nil:
		r.nested(body, span, part, "data")
		r.forget()
		return false
	default:
		part = r.part(body, span, after)
	}
	switch {
	case field.Inner != nil:
		r.nested(body, span, part, "")
	case field.Type == types.DigitsType:
		r.checked(body, expr("%s, %s =", r.at(field), r.problem("problem")).Add(bcd(span)).Dot("Unpack").Call(jen.Id(part), jen.Id(r.digits(span, part))), nil)
	case span.Filled:
		body.Add(expr("%s =", r.at(field)).Add(codec("Trim")).Call(jen.Id(part), jen.Id(hex(int(span.Fill)))))
	default:
		r.limit(body, span, part)
		body.Add(expr("%s =", r.at(field)).Add(codec("OrNil")).Call(jen.Id(part)))
	}
	return tookAll
}

// forget follows a statement that has set data to what is left.
func (r *reader) forget() { r.offset, r.known = 0, 0 }

// part takes the octets of a span from data, and returns an expression for them.
func (r *reader) part(body *jen.Group, span *message.Span, after int) string {
	if span.End == message.Fixed {
		r.need(body, span.Size)
		r.offset += span.Size
		return fmt.Sprintf("data[%d:%d:%[2]d]", r.offset-span.Size, r.offset)
	}
	part := r.octets("part")
	take := codec("Take")
	cause := causes.BadLength
	var size string
	switch {
	case span.End == message.Remainder:
		size = plus("len(data)", -r.offset-after)
	case span.End == message.Prefixed:
		r.need(body, span.Size)
		size = r.whole(&message.Word{Size: span.Size, Little: span.Little})
		r.offset += span.Size
	case span.End == message.Measured:
		size = r.measured(span.Length)
	case span.End == message.InBits:
		size = "(" + r.at(span.Length) + "+7)/8"
	case span.Terminated:
		take = codec("TakeUntil")
		size = hex(int(span.Terminator))
		cause = causes.TooShort
	default:
		size = "(" + r.at(span.Count) + "+1)/2"
	}
	body.If(expr("%s, data, %s =", part, r.ok()).Add(take).Call(jen.Id(r.rest()), jen.Id(size)), expr("!%s", r.ok())).Block(r.refuse(cause))
	r.forget()
	return part
}

// measured is the number of octets that a length field stands for.
func (r *reader) measured(field *message.Field) string {
	octets := r.at(field)
	if field.Computed.Unit > 1 {
		octets += fmt.Sprintf("*%d", field.Computed.Unit)
	}
	return plus(octets, -field.Computed.Offset)
}

// delimit cuts data off where a length field says that the message ends.
func (r *reader) delimit(body *jen.Group, field *message.Field) {
	size := r.measured(field)
	if field.Computed.Rule == message.WholeLength {
		size += "-(" + r.position() + ")"
	}
	body.If(expr("data, %s, %s =", r.octets("rest"), r.ok()).Add(codec("Take")).Call(jen.Id(r.rest()), jen.Id(size)),
		expr("!%s", r.ok())).Block(r.refuse(causes.BadLength))
	r.forget()
	r.bounded = false
}

// position is the number of octets that are decoded, as long as no length field has cut data off.
func (r *reader) position() string { return plus("len("+r.all()+")-len(data)", r.offset) }

func (r *reader) limit(body *jen.Group, span *message.Span, part string) {
	if span.End == message.Fixed {
		return
	}
	if span.Min > 0 {
		r.refuseIf(body, causes.TooShort, fmt.Sprintf("len(%s) < %d", part, span.Min))
	}
	if span.Max < span.Room() {
		r.refuseIf(body, causes.TooLong, fmt.Sprintf("len(%s) > %d", part, span.Max))
	}
}

// digits is the number of digits in a part, where something other than the filler gives it.
func (r *reader) digits(span *message.Span, part string) string {
	switch {
	case span.Count == nil && span.End == message.Fixed:
		return fmt.Sprint(span.Max)
	case span.Count == nil:
		return "0"
	case span.Count.Computed.Rule == message.SpanParity:
		return fmt.Sprintf("2*len(%s)-%s", part, r.at(span.Count))
	}
	return r.at(span.Count)
}

// nested decodes a group, a family or a list from source, and puts what follows it into the variable
// left. Without one, nothing may follow.
func (r *reader) nested(body *jen.Group, span *message.Span, source, left string) {
	target := r.at(span.Field)
	inner := span.Field.Inner
	problem := r.problem("problem")
	if !span.Field.Type.IsRepeated() {
		call := expr("%s = %s.Decode(%s)", problem, target, nestedArguments(source, inner))
		if left != "" {
			call = expr("%s, %s = %s.cut(%s)", left, problem, target, nestedArguments(source, inner))
		}
		r.checked(body, call, inner)
		return
	}
	count := ""
	if span.Count != nil {
		count = r.at(span.Count)
	} else if span.End == message.Inherent && !span.Terminated {
		count = fmt.Sprint(span.Max)
	}
	mayLeave := left == "" && (count != "" || span.Terminated)
	if mayLeave {
		left = r.octets("part")
	} else if left == "" {
		left = "_"
	}
	r.checked(body, expr("%s, %s = %s.cut", left, problem, target).Call(jen.Id(source), repeat(span, count)), inner)
	if mayLeave {
		r.refuseIf(body, causes.TooLong, "len("+left+") > 0")
	}
}

// checked runs a statement that sets the variable problem, and passes the problem on.
func (r *reader) checked(body *jen.Group, statement jen.Code, inner *message.Family) {
	problem := r.problem("problem")
	drops := inner != nil && mayDrop(inner)
	if drops && r.inElement {
		body.If(statement, expr("%s.Cause !=", problem).Add(codec("None"))).Block(r.fail(jen.Id(problem)))
		return
	}
	body.If(statement, expr("%s.Discard", problem)).Block(r.fail(jen.Id(problem)))
	if drops {
		body.Add(expr("%s = %[1]s.Then(%s)", r.problem("dropped"), problem))
	}
}

func (r *reader) followPointers(body *jen.Group, row *message.Pointers) {
	pointers := r.pointers()
	body.Id(pointers).Op("=").Add(pointerRow(row))
	body.Add(expr("%s.Open(%s)", pointers, r.rest()))
	for i, span := range row.Parts {
		follow := func(body *jen.Group) {
			body.If(expr("data, %s = %s.Follow(%d); !%[1]s", r.ok(), pointers, i)).Block(r.refuse(causes.BadPointer))
			r.forget()
			r.span(body, span, 0, false)
			body.Add(expr("%s.Reached(%s)", pointers, r.rest()))
		}
		if span.Optional {
			body.If(expr("%s.Has(%d)", pointers, i)).BlockFunc(follow)
		} else {
			follow(body)
		}
	}
	body.Add(expr("data = %s.Rest()", pointers))
	r.forget()
}

func (r *reader) selection(body *jen.Group, s *message.Switch, after int, final bool) {
	r.advance(body)
	r.bounded = false
	known := r.known
	writeSwitch(body, s, r.at, ownValue, final, func(body *jen.Group, layout message.Layout) {
		branch := *r
		branch.layout(body, layout, after, final)
		if !final {
			branch.need(body, after)
			branch.advance(body)
		}
		known = min(known, branch.known)
	})
	r.known = known
}
