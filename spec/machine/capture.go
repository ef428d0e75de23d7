package machine

import (
	"regexp"
	"slices"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Capture is one way to show the frames of a line in a capture file. Its expressions are nil where they are left out.
type Capture struct {
	As                  string
	If, Network, Prefix *Expr
}

var dissectorName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._/-]{0,63}$`)

func checkDissectorName(name *source.Node) {
	if name != nil && !dissectorName.MatchString(name.Text()) {
		name.Problem("%q is no name of a dissector: use up to 64 letters, digits and . _ / -", name.Text())
	}
}

// captures checks the cases of the key "capture". The last one returned has no condition.
func (c *checker) captures(node *source.Node) (cases []Capture) {
	for _, item := range node.List() {
		item.Allow("if", "as", "network", "prefix")
		if len(cases) > 0 && cases[len(cases)-1].If == nil {
			item.Problem("this case is never reached, because the one before it has no \"if\"")
		}
		optional := func(key string, of *types.Type) *Expr {
			if item.Get(key) == nil {
				return nil
			}
			return c.scope(nil, nil).expression(item.Get(key), of)
		}
		as := item.Require("as")
		checkDissectorName(as)
		cases = append(cases, Capture{
			As: as.Text(), If: optional("if", types.BoolType), Network: optional("network", types.BoolType), Prefix: optional("prefix", types.BytesType),
		})
	}
	if len(cases) == 0 || cases[len(cases)-1].If != nil {
		cases = append(cases, Capture{As: c.stack.Name})
	}
	return cases
}

// FirstDecode returns the first Decode that a frame or a message from the line leads to, or nil.
func (l *Line) FirstDecode() *Action {
	var pending []*Action
	for _, event := range l.Events {
		if event.Name == "Frame" || event.Name == "Message" {
			pending = append(pending, event.Body...)
		}
	}
	seen := map[*Action]bool{}
	for ; len(pending) > 0; pending = pending[1:] {
		a := pending[0]
		if a.Verb == Decode {
			return a
		}
		if !seen[a] {
			seen[a] = true
			pending = append(pending, a.leadsTo()...)
		}
	}
	return nil
}

func (a *Action) leadsTo() []*Action {
	next := slices.Concat(a.Do, a.Else)
	switch a.Verb {
	case Run:
		next = append(next, a.Routine.Body...)
	case Raise:
		for _, cell := range a.Event.Cells {
			for _, branch := range cell.Branches {
				next = append(next, branch.Do...)
			}
		}
	}
	return next
}
