package v5cmd

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/runtime/notation"
)

func TestEventsAreKeptThroughABurstButNotHoarded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var recent recentEvents
		first, other := notation.Term{Name: "InService"}, notation.Term{Name: "Seized"}
		recent.add(first)
		time.Sleep(time.Hour)
		recent.add(other)
		assert.True(t, recent.take(first), "an old event among few")

		recent.add(first)
		for range 30_000 {
			recent.add(other)
		}
		assert.True(t, recent.take(first), "the first of a burst")

		time.Sleep(time.Hour)
		recent.add(other)
		assert.Len(t, recent, 1024)
	})
}
