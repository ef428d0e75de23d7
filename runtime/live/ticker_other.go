//go:build !linux

package live

import "time"

func newSystemTicker(period time.Duration) ticker { return newGoTicker(period) }
