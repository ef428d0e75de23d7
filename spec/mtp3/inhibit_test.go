package mtp3_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/sim"
)

func TestTheLastLinkOfALargerSetCannotBeInhibited(t *testing.T) {
	p := start(t, facing(mtp3.VariantITU, mtp3.LinkKindM2PA, mtp3.LinkKindM2PA), [2]mtp3.Handlers{}, sim.Options{})
	p.settle(t)
	require.NoError(t, p.ends[0].Inhibit(1))
	p.Run(2 * time.Second)
	for _, e := range p.ends {
		assert.ErrorIs(t, e.Inhibit(0), mtp3.ErrWouldIsolate)
	}
}
