package message

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	maxBits = 64
	// maxCodeBits is the width of an enum, and of the type code of a message.
	maxCodeBits = 32
	maxCode     = 1<<maxCodeBits - 1
)

func (s *scope) word(node *source.Node, before placed) *Word {
	word := &Word{Error: codec.BadConstant}
	type run struct {
		Piece
		content *source.Node
	}
	var runs []run
	covered, whole := 0, true
	for _, entry := range node.Entries {
		switch entry.Key.Value {
		case "order":
			word.Little = isLittle(entry.Value)
		case "error":
			word.Error = cause(entry.Value, []codec.Cause{codec.BadConstant, codec.BadAddress})
		default:
			piece, valid := bitRange(entry.Key, append([]string{"order", "error"}, itemKeys...)...)
			whole = whole && valid
			if !valid {
				continue
			}
			if overlap := covered & piece.mask(); overlap != 0 {
				entry.Key.Problem("this field overlaps another in %s", describeBits(overlap))
			}
			covered |= piece.mask()
			runs = append(runs, run{piece, entry.Value})
		}
	}
	word.Size = max((bits.Len(uint(covered))+7)/8, 1)
	if gap := (1<<(8*word.Size) - 1) &^ covered; gap != 0 && whole {
		node.Problem("no field covers %s; write \"spare\" for unused bits", describeBits(gap))
	}
	slices.SortStableFunc(runs, func(a, b run) int { return b.Shift - a.Shift })
	widths := map[string]int{}
	for _, r := range runs {
		name, _, _ := strings.Cut(r.content.Value, " ")
		widths[name] += r.Width
	}
	var at []*source.Node
	for _, r := range runs {
		if word.fixed(r.Piece, r.content) {
			continue
		}
		name, _, _ := strings.Cut(r.content.Value, " ")
		i := slices.IndexFunc(word.Slots, func(slot Slot) bool { return slot.Field.Name == name })
		if i < 0 {
			i = len(word.Slots)
			at = append(at, r.content)
			word.Slots = append(word.Slots, Slot{Field: s.field(r.content.WithValue(name), s.typeOf(r.content, widths[name]), before)})
		}
		word.Slots[i].Pieces = append(word.Slots[i].Pieces, r.Piece)
		word.Slots[i].Width += r.Width
	}
	for i := range word.Slots {
		if word.Slots[i].Field.Derived() {
			s.placeComputed(&word.Slots[i], word, at[i], before)
		}
		s.limit(&word.Slots[i], at[i])
	}
	if word.Last != 0 && (!s.element || word.Size != 1 || bits.OnesCount(uint(word.Last)) != 1) {
		node.Problem("\"last\" is one bit of a single octet in an information element")
	}
	return word
}

// fixed takes bits that hold no field, and reports whether these are such.
func (w *Word) fixed(piece Piece, content *source.Node) bool {
	text := content.Text()
	name, argument, _ := strings.Cut(text, " ")
	switch {
	case text == "":
		content.Problem("expected a field name, a number, spare or last")
	case text == "last":
		w.Last |= piece.mask()
	case name == "spare" && argument != "":
		w.Fill |= bitPattern(content.WithValue(argument), piece.Width) << piece.Shift
	case name == "spare":
	case text[0] >= '0' && text[0] <= '9':
		constant := bitPattern(content, piece.Width)
		w.Mask, w.Constant = w.Mask|piece.mask(), w.Constant|constant<<piece.Shift
	default:
		return false
	}
	return true
}

func (p Piece) mask() int { return (1<<p.Width - 1) << p.Shift }

func (s *scope) typeOf(content *source.Node, width int) *types.Type {
	_, name, _ := strings.Cut(content.Value, " ")
	name = strings.TrimSpace(name)
	switch name {
	case "", "int":
		if width == maxBits {
			return types.Uint64Type
		}
		return types.IntType
	case "bool":
		return types.BoolType
	}
	known := []string{"int", "bool"}
	for _, candidate := range s.pkg.Types {
		if _, declared := s.open[candidate]; declared && candidate.Name == name {
			return candidate
		} else if declared {
			known = append(known, candidate.Name)
		}
	}
	content.WithValue(name).Unknown("type", known)
	return types.InvalidType
}

func (s *scope) limit(slot *Slot, at *source.Node) {
	field := slot.Field
	slot.Width = min(slot.Width, maxBits)
	slot.Max = math.MaxInt >> max(maxBits-1-slot.Width, 0)
	if slot.Width > maxCodeBits && (field.Type.Kind == types.Enum || field.Name == "kind" && s.header) {
		at.Problem("a code has at most %d bits, not %d", maxCodeBits, slot.Width)
	}
	for _, value := range field.Type.Values {
		if value.Code > slot.Max {
			at.Problem("the code %d of %s does not fit into %d bits", value.Code, value.Name, slot.Width)
			break
		}
	}
	if field.Type == types.BoolType && slot.Width != 1 {
		at.Problem("a bool is one bit, not %d", slot.Width)
	}
	if limits := s.details.Get(field.Name).Get("range"); limits != nil {
		slot.Min, slot.Max = bounds(limits, slot.Max)
	}
	field.widen(slot.Min, slot.Max)
}

// bitRange reads "7" or "8-5". Bit 1 is the least significant.
func bitRange(node *source.Node, otherKeys ...string) (Piece, bool) {
	highText, lowText, ranged := strings.Cut(node.Text(), "-")
	if !ranged {
		lowText = highText
	}
	high, highErr := strconv.Atoi(highText)
	low, lowErr := strconv.Atoi(lowText)
	if highErr != nil || lowErr != nil || low < 1 || high < low || high > maxBits {
		node.Problem("%q is not a bit, or a range from a high bit down to a low one, within %d-1%s",
			node.Value, maxBits, source.Suggest(node.Value, otherKeys))
		return Piece{}, false
	}
	return Piece{Shift: low - 1, Width: high - low + 1}, true
}

// describeBits names the highest run of ones.
func describeBits(mask int) string {
	high := bits.Len(uint(mask))
	low := high
	for low > 1 && mask&(1<<(low-2)) != 0 {
		low--
	}
	if low == high {
		return fmt.Sprintf("bit %d", high)
	}
	return fmt.Sprintf("bits %d-%d", high, low)
}

// bitPattern reads a constant of up to 64 bits, of which the highest is then the sign of the int.
func bitPattern(node *source.Node, width int) int {
	digits, base := node.Value, 10
	if rest, isHex := strings.CutPrefix(strings.ToLower(digits), "0x"); isHex {
		digits, base = rest, 16
	} else if rest, binary := strings.CutPrefix(digits, "0b"); binary {
		digits, base = rest, 2
	}
	pattern, err := strconv.ParseUint(strings.TrimPrefix(digits, "+"), base, width)
	if err != nil {
		node.Problem("%q is not a number from 0 to %d", node.Value, uint64(1)<<width-1)
		return 0
	}
	return int(pattern)
}
