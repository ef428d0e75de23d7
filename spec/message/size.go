package message

import "github.com/sigtab/sigtab/spec/types"

// Size returns the least and the greatest number of octets.
func (l Layout) Size() (least, most int) {
	for _, item := range l {
		low, high := item.size()
		least, most = min(least+low, Unbounded), min(most+high, Unbounded)
	}
	return least, most
}

func (i Item) size() (least, most int) {
	switch {
	case i.Word != nil:
		return i.Word.Size, i.Word.Size
	case i.Span != nil:
		return i.Span.size()
	case i.Pointers != nil:
		// Parts may share octets, or have gaps between them.
		return len(i.Pointers.Parts) * i.Pointers.Size, Unbounded
	case i.Code != nil:
		return 0, 0
	}
	return sizeOfAny(i.Branches())
}

func sizeOfAny(layouts []Layout) (least, most int) {
	for i, layout := range layouts {
		low, high := layout.Size()
		if i == 0 || low < least {
			least = low
		}
		most = max(most, high)
	}
	return least, most
}

func (s *Span) size() (least, most int) {
	least, most = s.Min, s.Max
	switch field := s.Field; {
	case s.End == Fixed:
		return s.Size, s.Size
	case field.Type == types.DigitsType:
		least, most = (least+1)/2, (most+1)/2
	case field.Inner != nil:
		least = least * field.Inner.least
		most = most * field.Inner.most
	}
	extra := 0
	if s.End == Prefixed {
		extra = s.Size
	}
	if s.Terminated {
		extra++
	}
	return min(least+extra, Unbounded), min(most+extra, Unbounded)
}

// measure notes how long the family's messages are, and whether a receiver can find their ends.
func (f *Family) measure() {
	least, most := f.Header.Size()
	low, high := sizeOfAny(f.Layouts()[1:])
	f.least, f.most = min(least+low, Unbounded), min(most+high+max(f.Align-1, 0), Unbounded)
	if len(f.Elements) > 0 {
		f.most = Unbounded
	}
	switch f.Header.extent(low) {
	case delimited:
		return
	case open:
		f.Open = true
	}
	f.Open = f.Open || f.ByLength && len(f.Kinds) > 1
	for _, kind := range f.Kinds {
		found := kind.Layout.extent(0)
		f.Open = f.Open || found == open || found == closed && len(f.Elements) > 0
	}
}

// extent is how a receiver finds the end of a layout.
type extent int

const (
	// A closed layout ends with its last item.
	closed extent = iota
	// A delimited one has a length field that gives its end.
	delimited
	// An open one ends where the octets do.
	open
)

// extent looks at a layout that at least so many octets follow.
func (l Layout) extent(after int) extent {
	for i, item := range l {
		later, _ := l[i+1:].Size()
		if found := item.extent(later + after); found != closed {
			return found
		}
	}
	return closed
}

func (i Item) extent(after int) (found extent) {
	switch {
	case i.Word != nil:
		for _, slot := range i.Word.Slots {
			if slot.Field.Delimits() {
				return delimited
			} else if slot.Field.Counts {
				found = open
			}
		}
	case i.Span != nil && i.Span.End == Remainder:
		return open
	case i.Choice != nil && i.Choice.Flag != nil:
		if otherwise, _ := i.Choice.Else.Size(); otherwise+after == 0 {
			return open
		}
	}
	for _, branch := range i.Branches() {
		found = max(found, branch.extent(after))
	}
	return found
}

// Delimited reports whether a length field of the layout gives the end of its message or group.
func (l Layout) Delimited() bool {
	return l.Any(func(item Item) bool { return item.Word != nil && item.extent(0) == delimited })
}

// checkEnds refuses each span that takes all that is left where a receiver could not tell how much
// that is. Obstacle says what follows the layout, and is empty if nothing does.
func (l *loader) checkEnds(layout Layout, obstacle string) {
	for i := len(layout) - 1; i >= 0; i-- {
		item := layout[i]
		if span := item.Span; span != nil && span.End == Remainder && obstacle != "" {
			l.spans[span].Problem("%q takes all that is left, but %s; %s", span.Field.Name, obstacle, span.advice())
		}
		for _, branch := range item.Branches() {
			l.checkEnds(branch, obstacle)
		}
		if least, most := item.size(); least != most {
			obstacle = "what follows it has no fixed size"
		}
	}
}

func (s *Span) advice() string {
	if s.Field.Inner != nil && !s.Field.Type.IsRepeated() {
		return "give it a prefix or a field that measures it"
	}
	return "give it one length, a prefix, a terminator or a field that measures it"
}
