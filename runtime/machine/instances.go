package machine

import "github.com/sigtab/sigtab/runtime/store"

// Instances holds the instances of a keyed machine.
type Instances[T any] struct {
	live  store.Map[*T]
	spare []*T
	blank T
	limit int
	fresh func(key int) T
}

// Init sets the limit, and the function that makes an instance in its initial state.
func (i *Instances[T]) Init(limit int, fresh func(key int) T) {
	i.limit = limit
	i.fresh = fresh
	i.blank = fresh(0)
}

// Obtain returns an instance, and makes it if need be. It returns nil at the limit.
func (i *Instances[T]) Obtain(key int) *T {
	instance := i.live.Get(key)
	if instance != nil || i.live.Len() >= i.limit {
		return instance
	}
	if last := len(i.spare) - 1; last >= 0 {
		instance = i.spare[last]
		i.spare = i.spare[:last]
	} else {
		instance = new(T)
	}
	*instance = i.fresh(key)
	i.live.Put(key, instance, i.limit)
	return instance
}

// Read returns an instance to read from. One that does not exist reads as a fresh one, but for its key.
func (i *Instances[T]) Read(key int) *T {
	if instance := i.live.Get(key); instance != nil {
		return instance
	}
	return &i.blank
}

// Forget removes an instance, whose timers must have been stopped.
func (i *Instances[T]) Forget(key int) {
	i.spare = append(i.spare, i.live.Get(key))
	i.live.Remove(key)
}

// Has reports whether the instance exists.
func (i *Instances[T]) Has(key int) bool { return i.live.Has(key) }

// HasRoom reports whether the instance exists or can be made.
func (i *Instances[T]) HasRoom(key int) bool { return i.live.Len() < i.limit || i.live.Has(key) }

// Len returns the number of instances.
func (i *Instances[T]) Len() int { return i.live.Len() }

// Keys yields the keys in rising order.
func (i *Instances[T]) Keys(yield func(int) bool) { i.live.Keys(yield) }
