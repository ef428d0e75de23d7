package v5cmd

import (
	"context"
	"errors"
	"sync"

	"github.com/sigtab/sigtab/runtime/live"
)

// turns gives access to the stack through its present driver, which re-provisioning replaces.
type turns struct {
	mutex  sync.RWMutex
	driver *live.Driver
}

func (t *turns) with(use func(*live.Driver) error) error {
	t.mutex.RLock()
	defer t.mutex.RUnlock()
	return use(t.driver)
}

// do is [live.Driver.Do].
func (t *turns) do(ctx context.Context, use func() error) error {
	return t.with(func(driver *live.Driver) error { return driver.Do(ctx, use) })
}

// await is [live.Driver.Await], and goes on waiting when the driver is replaced.
func (t *turns) await(ctx context.Context, condition func() bool) error {
	for {
		err := t.with(func(driver *live.Driver) error { return driver.Await(ctx, condition) })
		if !errors.Is(err, live.ErrClosed) {
			return err
		}
	}
}

// replace closes the driver, and takes the one that open returns. Nothing else uses the stack meanwhile.
// Only the goroutine that made the first driver may call it.
func (t *turns) replace(open func() (*live.Driver, error)) error {
	t.driver.Close()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	driver, err := open()
	if err == nil {
		t.driver = driver
	}
	return err
}
