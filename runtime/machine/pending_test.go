package machine

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPendingKeepsItsOrderAndItsSizeThoughItNeverRunsEmpty(t *testing.T) {
	for _, waiting := range []int{0, 1, 3, 5, 3 * popped} {
		var p Pending[int]
		p.Clear()
		for i := range waiting {
			p.Add(i)
		}
		for i := range 50 * popped {
			p.Add(waiting + i)
			if got := p.Pop(); got != i {
				require.Equal(t, i, got, "with %d waiting", waiting)
			}
		}
		assert.Equal(t, waiting, p.count())
		assert.Less(t, cap(p.entries), 4*(waiting+popped))
	}
}
