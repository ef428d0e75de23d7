package mtp3_test

import (
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

const isup = 5

// end is one of two adjacent end points.
type end struct {
	*mtp3.Stack
	line wire.Transceiver
	far  int
}

type pair struct {
	*sim.Pair
	ends  [2]*end
	links int
}

// facing returns the settings of the points 1 and 2, with one link of each kind given.
func facing(variant mtp3.Variant, kinds ...mtp3.LinkKind) (configs [2]mtp3.Config) {
	codes := [2]string{"1", "2"}
	for i := range configs {
		configs[i] = mtp3.DefaultConfig()
		configs[i].Variant = variant
		configs[i].PointCode = codes[i]
		configs[i].Links = nil
		for code, kind := range kinds {
			configs[i].Links = append(configs[i].Links, mtp3.LinkConfig{Adjacent: codes[1-i], Code: code, Kind: kind})
		}
	}
	return configs
}

// start joins two points and activates their links.
func start(t require.TestingT, configs [2]mtp3.Config, handlers [2]mtp3.Handlers, options sim.Options) *pair {
	p := &pair{links: len(configs[0].Links)}
	var joined [2]sim.End
	for i, config := range configs {
		e := new(end)
		var err error
		e.Stack, err = mtp3.New(config, &e.line, handlers[i])
		require.NoError(t, err)
		e.Instance().Observe(stack.Observer{Fault: func(err error) { require.NoError(t, err) }})
		e.far = e.PointCode(config.Links[0].Adjacent)
		require.NoError(t, e.Start())
		p.ends[i] = e
		joined[i] = sim.End{Line: &e.line, Stack: e.Stack}
	}
	var err error
	p.Pair, err = sim.Join(joined[0], joined[1], options)
	require.NoError(t, err)
	return p
}

// settle waits until every link is available and all changebacks are over.
func (p *pair) settle(t require.TestingT) {
	require.True(t, p.RunUntil(p.whole, 3*time.Minute), "not every link became available")
	p.Run(2 * time.Second)
	p.check(t)
}

func (p *pair) whole() bool {
	for link := range p.links {
		if !p.available(link) {
			return false
		}
	}
	return p.ends[0].Accessible(p.ends[0].far) && p.ends[1].Accessible(p.ends[1].far)
}

func (p *pair) available(link int) bool {
	return p.ends[0].LinkAvailable(link) && p.ends[1].LinkAvailable(link)
}

func (p *pair) check(t require.TestingT) {
	for _, e := range p.ends {
		require.NoError(t, e.Instance().Check(), "at %v", p.Now())
	}
}
