package mtp3cmd

import (
	"fmt"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/generated/mtp3/msu"
	"github.com/sigtab/sigtab/runtime/point"
)

const (
	// The shortest MSU is an SIO and a routing label.
	shortestITU, shortestANSI, longestMSU = 5, 8, 273
	firstUserPart                         = 3
)

// labels turns whole MSUs into the messages of a point, and back.
type labels struct {
	ansi    bool
	network msu.Network
	own     int
	format  func(code int) string
}

func newLabels(config mtp3.Config, p *point.Point) labels {
	own, _ := p.ParseCode(config.PointCode) // the point has it
	return labels{ansi: config.Variant == mtp3.VariantANSI, network: config.Network, own: own, format: p.FormatCode}
}

// read refuses an MSU that this point could not have made. It reports false for a line with none.
func (l labels) read(line service.InputLine) (m point.Message, found bool, err error) {
	shortest := shortestITU
	if l.ansi {
		shortest = shortestANSI
	}
	octets, err := line.MSU(shortest, longestMSU)
	if len(octets) == 0 || err != nil {
		return m, false, err
	}
	var routed msu.Routed
	_ = routed.Decode(octets, l.ansi) // only a wrong length could fail
	switch {
	case routed.SI < firstUserPart:
		return m, false, fmt.Errorf("the service indicator %d is level 3's own; those of user parts are 3 to 15", routed.SI)
	case routed.Network != l.network:
		return m, false, fmt.Errorf("the MSU has the network indicator %v, and this point has %v", routed.Network, l.network)
	case routed.OPC != l.own:
		return m, false, fmt.Errorf("the MSU is from point code %s, and this point is %s", l.format(routed.OPC), l.format(l.own))
	}
	return point.Message{OPC: routed.OPC, DPC: routed.DPC, SI: routed.SI, SLS: routed.SLS, Priority: routed.Priority, Data: routed.Data}, true, nil
}

func (l labels) write(m point.Message) []byte {
	routed := msu.Routed{Kind: msu.RoutedMSU, Network: l.network, Priority: m.Priority, SI: m.SI, DPC: m.DPC, OPC: m.OPC, SLS: m.SLS, Data: m.Data}
	octets, _ := routed.Append(nil, l.ansi) // each field has come from an MSU
	return octets
}
