package wire

import (
	"errors"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// Form says how an [Item] goes on the line.
type Form uint8

// The forms. All but Good are for testing a receiver.
const (
	Good      Form = iota // Data and its check octets
	BadFCS                // Data and wrong check octets
	Aborted               // Data, seven ones and a flag
	Unchecked             // Data alone between flags
	RawBits               // the first Count bits of Data, each octet's lowest first, with no zero insertion
	Flags                 // Count flags

	fillIn // Good, and the frame to repeat from then on
)

// Item is something to send.
type Item struct {
	Form Form
	Data []byte
	// Count is how many times to send it, at least once.
	Count int
}

// fault is what a receiver makes of a frame in this form.
func (f Form) fault(length int, layout Layout) hdlc.Fault {
	if f != Unchecked {
		length += checkOctets
	}
	switch {
	case f == Aborted:
		return hdlc.Abort
	case length < layout.Shortest:
		return hdlc.Short
	case length > layout.Longest:
		return hdlc.Long
	case f == BadFCS || f == Unchecked:
		return hdlc.BadFCS
	}
	return hdlc.NoFault
}

// ErrQueueFull says that a channel has too much waiting for the line.
var ErrQueueFull = errors.New("the send queue is full")

const (
	checkOctets = 2

	// A queue holds half a minute of a 64 kbit/s channel at most.
	maxQueuedOctets = 256 << 10
	maxQueuedItems  = 16 << 10
)

// queue is a first-in first-out list of items that owns their data.
type queue struct {
	entries    []entry
	data       []byte
	head, from int // the first entry, and where its data starts
}

type entry struct {
	form          Form
	length, count int
	stream        int
}

func (q *queue) empty() bool { return len(q.entries) == 0 }

// full leaves three quarters of the room for what a stack cannot hold back.
func (q *queue) full() bool {
	return len(q.entries)-q.head >= maxQueuedItems/4 || len(q.data)-q.from >= maxQueuedOctets/4
}

func (q *queue) push(form Form, data []byte, count int) bool {
	if len(q.entries)-q.head == maxQueuedItems || len(q.data)-q.from+len(data) > maxQueuedOctets {
		return false
	}
	q.entries = append(q.entries, entry{form: form, length: len(data), count: count})
	q.data = append(q.data, data...)
	return true
}

func (q *queue) first() (*entry, []byte) {
	e := &q.entries[q.head]
	return e, q.data[q.from : q.from+e.length]
}

// take removes count repeats of the first entry.
func (q *queue) take(count int) {
	e := &q.entries[q.head]
	e.count -= count
	if e.count > 0 {
		return
	}
	q.from += e.length
	q.head++
	if 2*q.head >= len(q.entries) {
		q.entries = q.entries[:copy(q.entries, q.entries[q.head:])]
		q.data = q.data[:copy(q.data, q.data[q.from:])]
		q.head, q.from = 0, 0
	}
}

func (q *queue) clear() { *q = queue{entries: q.entries[:0], data: q.data[:0]} }
