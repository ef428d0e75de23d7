package machine

import (
	"math"

	"github.com/sigtab/sigtab/runtime/store"
)

// Directory holds the instances of a machine whose key is not an int.
//
// A Signal has room only for a number, so it carries an address in place of the key. That of a
// timer's expiry is the instance's own, which is never negative. That of any other signal is
// negative, and stands for a key that waits here in the order of the signals.
type Directory[K comparable, O store.Order[K], T any] struct {
	live  store.Table[K, O, *resident[K, T]]
	all   []*resident[K, T]
	spare []*resident[K, T]
	// waiting holds the keys of the signals from the one that ran last, and passed counts those before them.
	waiting store.Queue[K]
	passed  int
	blank   T
	limit   int
	fresh   func(key K, address int) T
}

type resident[K comparable, T any] struct {
	key      K
	address  int
	instance T
}

// Init sets the limit, and the function that makes an instance in its initial state.
func (d *Directory[K, O, T]) Init(limit int, fresh func(key K, address int) T) {
	var none K
	d.limit = limit
	d.fresh = fresh
	d.blank = fresh(none, 0)
}

// Address returns the address for a signal that is being raised.
func (d *Directory[K, O, T]) Address(key K) int {
	d.waiting.Add(key)
	return ^((d.passed + d.waiting.Len() - 1) & math.MaxInt)
}

func (d *Directory[K, O, T]) place(address int) int { return (^address - d.passed) & math.MaxInt }

// Key returns the key of a signal that waits, is running or has just run.
func (d *Directory[K, O, T]) Key(address int) K {
	if address >= 0 {
		return d.all[address].key
	}
	return d.waiting.At(d.place(address))
}

// Obtain returns the instance for a signal that is about to run, and makes it if need be. It returns nil at the limit.
func (d *Directory[K, O, T]) Obtain(address int) *T {
	if address >= 0 {
		return &d.all[address].instance
	}
	d.waiting.Drop(d.place(address))
	d.passed = ^address
	key := d.waiting.At(0)
	if known := d.live.Get(key); known != nil {
		return &known.instance
	}
	if d.live.Len() >= d.limit {
		return nil
	}
	if len(d.spare) == 0 {
		made := &resident[K, T]{address: len(d.all)}
		d.all = append(d.all, made)
		d.spare = append(d.spare, made)
	}
	last := len(d.spare) - 1
	next := d.spare[last]
	d.spare = d.spare[:last]
	next.key = key
	next.instance = d.fresh(key, next.address)
	d.live.Put(key, next, d.limit)
	return &next.instance
}

// Read returns an instance to read from. One that does not exist reads as a fresh one, but for its key.
func (d *Directory[K, O, T]) Read(key K) *T {
	if known := d.live.Get(key); known != nil {
		return &known.instance
	}
	return &d.blank
}

// Forget removes an instance, whose timers must have been stopped.
func (d *Directory[K, O, T]) Forget(key K) {
	d.spare = append(d.spare, d.live.Get(key))
	d.live.Remove(key)
}

// Has reports whether the instance exists.
func (d *Directory[K, O, T]) Has(key K) bool { return d.live.Has(key) }

// HasRoom reports whether the instance exists or can be made.
func (d *Directory[K, O, T]) HasRoom(key K) bool { return d.live.Len() < d.limit || d.live.Has(key) }

// Len returns the number of instances.
func (d *Directory[K, O, T]) Len() int { return d.live.Len() }

// Keys yields the keys in rising order.
func (d *Directory[K, O, T]) Keys(yield func(K) bool) { d.live.Keys(yield) }
