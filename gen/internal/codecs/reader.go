package codecs

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	causes "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

// reader writes the statements that decode a layout from the variable data. It keeps track of
// what the statements so far have established, so that each length is checked once.
type reader struct {
	*locals
	at access
	// fail is the statement that gives up with a problem.
	fail func(problem jen.Code) jen.Code
	// inElement says that any problem counts as wrong content.
	inElement bool
	// code is the field that holds the message type.
	code *message.Field
	// offset octets of data are already decoded, and data has at least known octets.
	offset, known int
	// matched is a word whose constants are already checked.
	matched *message.Word
	// bounded says that data is no longer than the longest form of the layout.
	bounded bool
	// hasWord says that the variable word is declared, and fresh that the one field is not yet.
	hasWord, fresh bool
}

func (r *reader) refuse(cause causes.Cause) jen.Code { return r.fail(discard(cause)) }

func (r *reader) refuseIf(body *jen.Group, cause causes.Cause, tests ...string) {
	if len(tests) > 0 {
		body.If(jen.Id(strings.Join(tests, " || "))).Block(r.refuse(cause))
	}
}

// need checks that so many octets are left.
func (r *reader) need(body *jen.Group, octets int) {
	if end := r.offset + octets; end > r.known {
		r.refuseIf(body, causes.TooShort, fmt.Sprintf("len(data) < %d", end))
		r.known = end
	}
}

// rest is the expression for the octets that are not yet decoded.
func (r *reader) rest() string {
	if r.offset == 0 {
		return "data"
	}
	return fmt.Sprintf("data[%d:]", r.offset)
}

// advance drops the decoded octets from data.
func (r *reader) advance(body *jen.Group) {
	if r.offset > 0 {
		body.Add(expr("data = %s", r.rest()))
		r.known = r.known - r.offset
		r.offset = 0
	}
}

// layout decodes the items, which the octets after must follow. If final, nothing may follow them.
func (r *reader) layout(body *jen.Group, layout message.Layout, after int, final bool) {
	for i, item := range layout {
		later, _ := layout[i+1:].Size()
		later += after
		last := final && i == len(layout)-1
		least, _ := layout[i : i+1].Size()
		if item.Rest != nil && last {
			r.remainder(body, item.Rest)
			return
		}
		r.need(body, least+later)
		switch {
		case item.Word != nil:
			r.word(body, item.Word)
		case item.Code != nil:
			body.Add(expr("%s = code", r.at(item.Code)))
		case item.Pointers != nil:
			r.followPointers(body, item.Pointers)
		case item.Span != nil:
			if tookAll := r.span(body, item.Span, later, last); tookAll {
				return
			}
		case item.Switch != nil:
			r.selection(body, item.Switch, later, last)
		default:
			r.choice(body, item.Choice, later, last)
		}
		if last && item.Branches() != nil {
			return
		}
	}
	if final && !r.bounded {
		r.refuseIf(body, causes.TooLong, fmt.Sprintf("len(data) > %d", r.offset))
	}
}

// remainder decodes an octet string at the very end.
func (r *reader) remainder(body *jen.Group, rest *message.Rest) {
	r.need(body, rest.Min)
	if rest.Max != message.Unbounded && !r.bounded {
		r.refuseIf(body, causes.TooLong, fmt.Sprintf("len(data) > %d", r.offset+rest.Max))
	}
	value := jen.Id(r.rest())
	if rest.Min == 0 {
		value = codec("OrNil").Call(value)
	}
	body.Id(r.at(rest.Field)).Op(assignment(r.fresh)).Add(value)
}

func (r *reader) choice(body *jen.Group, choice *message.Choice, after int, final bool) {
	r.bounded = false
	then, otherwise, test := *r, *r, choice.Option
	if choice.Flag != nil {
		first := choice.Then.First()
		var tests []string
		if first.Mask == 0 {
			tests = append(tests, fmt.Sprintf("len(data) > %d", r.offset))
			then.known = max(r.known, r.offset+1)
		} else {
			if end := r.offset + first.Size; end > r.known {
				tests = append(tests, fmt.Sprintf("len(data) >= %d", end))
				then.known = end
			}
			tests = append(tests, r.constants(first, "==", " && "))
			then.matched = first
		}
		test = strings.Join(tests, " && ")
	}
	branch := func(with *reader, layout message.Layout) func(*jen.Group) {
		return func(body *jen.Group) {
			if with == &then && choice.Flag != nil {
				body.Add(expr("%s = true", r.at(choice.Flag)))
			}
			with.layout(body, layout, after, final)
			if !final {
				with.need(body, after)
				with.advance(body)
			}
		}
	}
	statement := body.If(jen.Id(test)).BlockFunc(branch(&then, choice.Then))
	takesAll := choice.Flag != nil && choice.Then.First().Mask == 0
	if len(choice.Else) > 0 || final && !takesAll || !final && r.offset > 0 {
		statement.Else().BlockFunc(branch(&otherwise, choice.Else))
	}
	r.offset = 0
	r.known = min(then.known, otherwise.known)
}

// octet returns the place in data of the word's octet of that rank, counted from the lowest.
func (r *reader) octet(word *message.Word, rank int) string {
	if !word.Little {
		rank = word.Size - 1 - rank
	}
	return fmt.Sprintf("data[%d]", r.offset+rank)
}

// constants compares the word's constants octet by octet.
func (r *reader) constants(word *message.Word, operator, joint string) string {
	var tests []string
	for rank := word.Size - 1; rank >= 0; rank-- {
		if mask := word.Mask >> (8 * rank) & 0xff; mask != 0 {
			tests = append(tests, masked(r.octet(word, rank), mask, 0xff)+operator+hex(word.Constant>>(8*rank)&0xff))
		}
	}
	return strings.Join(tests, joint)
}

func masked(value string, mask, all int) string {
	if mask == all {
		return value
	}
	return value + "&" + hex(mask)
}

func shifted(value, operator string, by int) string {
	if by == 0 {
		return value
	}
	return fmt.Sprintf("%s%s%d", value, operator, by)
}

// whole is the word's value as an int.
func (r *reader) whole(word *message.Word) string {
	var octets []string
	for rank := word.Size - 1; rank >= 0; rank-- {
		octets = append(octets, shifted("int("+r.octet(word, rank)+")", "<<", 8*rank))
	}
	return strings.Join(octets, " | ")
}

func (r *reader) word(body *jen.Group, word *message.Word) {
	if word.Mask != 0 && word != r.matched {
		r.refuseIf(body, word.Error, r.constants(word, "!=", " || "))
	}
	source := r.octet(word, 0)
	switch {
	case word.Size == 1 || len(word.Slots) == 0:
	case word.Slots[0].Pieces[0].Width == 8*word.Size:
		source = r.whole(word)
	default:
		body.Add(expr("word %s %s", assignment(!r.hasWord), r.whole(word)))
		source = "word"
		r.hasWord = true
	}
	var wrong, miscounted []string
	r.offset += word.Size
	for _, slot := range word.Slots {
		target := r.at(slot.Field)
		operator := "="
		if slot.Field == r.code {
			target = "code"
		}
		if slot.Field == r.code || r.fresh {
			operator = ":="
			r.fresh = false
		}
		body.Add(expr("%s %s %s", target, operator, extract(slot, source, word.Size)))
		if hasGaps(slot) {
			wrong = append(wrong, "!"+target+".defined()")
		}
		if slot.Min > 0 {
			wrong = append(wrong, fmt.Sprintf("%s < %d", target, slot.Min))
		}
		if slot.Max < 1<<slot.Width-1 {
			wrong = append(wrong, fmt.Sprintf("%s > %d", target, slot.Max))
		}
		if slot.Field.Counts {
			miscounted = append(miscounted, fmt.Sprintf("%s != min(len(data)-%d, %d)", target, r.offset, slot.Max))
		}
	}
	if word.Last != 0 {
		wrong = append(wrong, fmt.Sprintf("(%s&%s != 0) != (len(data) == %d)", source, hex(word.Last), r.offset))
	}
	r.refuseIf(body, word.Error, wrong...)
	r.refuseIf(body, causes.BadLength, miscounted...)
	for _, slot := range word.Slots {
		if field := slot.Field; field.Delimits() {
			r.delimit(body, field)
		} else if field.Computed != nil && field.Computed.Rule == message.Checksum {
			body.Id(r.place(field)).Op("=").Add(codec("Count")).Values(
				expr("End: %s-len(%s), Size: %d, Little: %t", r.position(), r.octets("rest"), word.Size, word.Little))
		}
	}
}

// extract returns the value of a slot of the word in source.
func extract(slot message.Slot, source string, size int) string {
	if slot.Field.Type.Kind == types.Bool {
		return fmt.Sprintf("%s&%s != 0", source, hex(1<<slot.Pieces[0].Shift))
	}
	var pieces []string
	below := slot.Width
	for _, piece := range slot.Pieces {
		below -= piece.Width
		all := 1<<(8*size-piece.Shift) - 1
		if size == 8 { // the shift copies the sign
			all = -1
		}
		value := masked(shifted(source, ">>", piece.Shift), 1<<piece.Width-1, all)
		if below > 0 {
			value = shifted("("+value+")", "<<", below)
		}
		pieces = append(pieces, value)
	}
	value := strings.Join(pieces, " | ")
	if slot.Field.Type.Kind == types.Enum {
		return types.GoName(slot.Field.Type.Name) + "(" + value + ")"
	}
	if size == 1 || slot.Field.Type == types.Uint64Type {
		return slot.Field.Type.Name + "(" + value + ")"
	}
	return value
}

func assignment(declares bool) string {
	if declares {
		return ":="
	}
	return "="
}
