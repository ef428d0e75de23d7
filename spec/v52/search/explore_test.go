package search_test

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/generated/v52/message"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/wire"
)

// bound limits a run. A fault is a lost message, or a timer that runs out while messages are on their way.
type bound struct{ orders, faults int }

// scenario says what the operators may do, as "LE Order values..." or "AN ...", or as failLink.
type scenario struct {
	orders  []string
	planted *missingCell
	// polls is T203, or 0 for its default.
	polls time.Duration
}

const failLink = "the link fails"

type verb uint8

const (
	deliver verb = iota
	wait
	restore
	lose
	delay
	order
)

// move is one step of a run. index is a path, or one of the scenario's orders.
type move struct {
	verb        verb
	side, index uint8
}

// node is a state, kept as the move that first led to it: stacks cannot be copied, so each is reached by replay.
type node struct {
	parent int
	move   move
	spent  bound
	depth  int
	moves  []move
	// sources holds the states that lead here with no order and no fault.
	sources []int
}

// finding is a flaw with the shortest run that shows it.
type finding struct {
	flaw  string
	trace []string
}

func (f *finding) Error() string { return f.flaw + ", after:\n  " + strings.Join(f.trace, "\n  ") }

// A run this long within so small a bound goes round in circles, with only its sequence numbers changing.
const longestRun = 200

type search struct {
	scenario
	bound   bound
	nodes   []node
	seen    map[[sha256.Size]byte]int
	resting []int
}

// explore visits every state within the bound, breadth first, and returns their number and the first flaw.
func explore(s scenario, limit bound) (int, error) {
	x := &search{scenario: s, bound: limit, nodes: []node{{}}, seen: map[[sha256.Size]byte]int{}}
	m, err := x.replay(0, nil)
	if err != nil {
		return 0, err
	}
	x.nodes[0].moves = x.possible(m, bound{})
	for at := 0; at < len(x.nodes); at++ {
		for _, next := range x.nodes[at].moves {
			if err := x.try(at, next); err != nil {
				return len(x.nodes), err
			}
		}
		x.nodes[at].moves = nil
	}
	if at := x.restless(); at >= 0 {
		return len(x.nodes), x.found("the ends never come to rest", at)
	}
	return len(x.nodes), nil
}

func (x *search) possible(m *model, spent bound) (moves []move) {
	faulty := spent.faults < x.bound.faults
	for side := range m.ends {
		for path, queue := range m.ends[side].flying {
			if len(queue) > 0 {
				moves = append(moves, move{deliver, uint8(side), uint8(path)})
			}
			if len(queue) > 0 && faulty {
				moves = append(moves, move{lose, uint8(side), uint8(path)})
			}
		}
	}
	if !m.busy() {
		moves = append(moves, move{verb: wait})
	} else if faulty {
		moves = append(moves, move{verb: delay})
	}
	if m.linkFailed {
		moves = append(moves, move{verb: restore})
	}
	for i := 0; i < len(x.orders) && spent.orders < x.bound.orders; i++ {
		moves = append(moves, move{verb: order, index: uint8(i)})
	}
	return moves
}

// make carries a move out, and reports whether it could be.
func (x *search) make(m *model, next move) bool {
	switch next.verb {
	case deliver:
		m.deliver(int(next.side), int(next.index))
	case lose:
		m.pop(int(next.side), int(next.index))
	case wait, delay:
		return m.wait()
	case restore:
		m.linkFailed = false
		m.setCondition(plainLink, wire.Normal)
	case order:
		return give(m, x.orders[next.index])
	}
	return true
}

func give(m *model, text string) bool {
	if text == failLink {
		m.linkFailed = true
		m.setCondition(plainLink, wire.AIS)
		return true
	}
	name, rest, _ := strings.Cut(text, " ")
	term, err := notation.Parse(rest)
	m.fault = errors.Join(m.fault, err)
	defer m.settle()
	return m.ends[slices.Index(sideNames[:], name)].Instance().Order(term) == nil
}

func (x *search) replay(at int, describe func(string)) (*model, error) {
	var run []move
	for ; at != 0; at = x.nodes[at].parent {
		run = append(run, x.nodes[at].move)
	}
	m, err := newModel(x.polls)
	if err != nil {
		return nil, err
	}
	m.planted = x.planted
	for _, next := range slices.Backward(run) {
		if describe != nil {
			describe(x.describe(m, next))
		}
		x.make(m, next)
	}
	return m, nil
}

func (x *search) try(at int, next move) error {
	m, err := x.replay(at, nil)
	if err != nil {
		return err
	}
	if !x.make(m, next) {
		if next.verb != wait {
			return nil
		}
		x.resting = append(x.resting, at)
		if flaw := judge(m); flaw != "" {
			return x.found(flaw, at)
		}
		return nil
	}
	reached := node{parent: at, move: next, spent: x.nodes[at].spent, depth: x.nodes[at].depth + 1}
	switch next.verb {
	case order:
		reached.spent.orders++
	case lose, delay:
		reached.spent.faults++
	}
	reached.moves = x.possible(m, reached.spent)
	broken := cmp.Or(m.fault, m.ends[exchange].Instance().Check(), m.ends[access].Instance().Check())
	if reached.depth > longestRun {
		broken = errors.New("the ends never come to rest")
	}
	key := sha256.Sum256(m.fingerprint([]byte{byte(reached.spent.orders), byte(reached.spent.faults)}))
	index, known := x.seen[key]
	if !known || broken != nil {
		index = len(x.nodes)
		x.seen[key] = len(x.nodes)
		x.nodes = append(x.nodes, reached)
	}
	if broken != nil {
		return x.found(broken.Error(), index)
	}
	if next.verb <= restore {
		x.nodes[index].sources = append(x.nodes[index].sources, at)
	}
	return nil
}

// waiting holds the states in which a machine expects something of the peer.
var waiting = []string{"LocalUnblock", "RemoteUnblock", "LocalID", "RemoteID", "Draining", "AwaitingAck", "Commanded", "Requested", "Resetting", "Completing"}

// judge looks at a model in which nothing more will happen.
func judge(m *model) string {
	var views [2]string
	for side := range m.ends {
		e := &m.ends[side]
		for _, s := range e.Instance().States() {
			if slices.Contains(waiting, s.State) {
				return fmt.Sprintf("deadlock: %s of the %s stays in %s", s.Instance(), sideNames[side], s.State)
			}
		}
		views[side] = fmt.Sprintf("service=%t link=%t port=%t C-channels=%d/%d,%d/%d", e.InService(), e.LinkOperational(plainLink), e.PortOperational(1, false),
			e.CChannelLink(mainLogical), e.CChannelSlot(mainLogical), e.CChannelLink(isdnLogical), e.CChannelSlot(isdnLogical))
	}
	if views[exchange] != views[access] {
		return fmt.Sprintf("lasting disagreement: the LE has %s, and the AN %s", views[exchange], views[access])
	}
	return ""
}

// restless returns the first state from which no run without orders and faults comes to rest, or -1.
func (x *search) restless() int {
	rests := make([]bool, len(x.nodes))
	for todo := x.resting; len(todo) > 0; todo = todo[1:] {
		if at := todo[0]; !rests[at] {
			rests[at] = true
			todo = append(todo, x.nodes[at].sources...)
		}
	}
	return slices.Index(rests, false)
}

func (x *search) found(flaw string, at int) error {
	f := &finding{flaw: flaw}
	if _, err := x.replay(at, func(step string) { f.trace = append(f.trace, step) }); err != nil {
		return err
	}
	return f
}

func (x *search) describe(m *model, next move) string {
	switch next.verb {
	case wait, delay:
		return "the next timer runs out"
	case restore:
		return "the link comes back"
	case order:
		return x.orders[next.index]
	}
	arrow := map[verb]string{deliver: " -> ", lose: " -x "}[next.verb]
	return sideNames[next.side] + arrow + sideNames[1-next.side] + " " + text(int(next.index), m.ends[next.side].flying[next.index][0])
}

func text(path int, data []byte) string {
	var control message.Control
	var link message.LinkControl
	var protection message.Protection
	switch {
	case addressOf(path) == protectionAddress && !protection.Decode(data).Discard:
		return protection.String()
	case !link.Decode(data).Discard:
		return link.String()
	case !control.Decode(data).Discard:
		return control.String()
	}
	return fmt.Sprintf("Raw data=%x", data)
}
