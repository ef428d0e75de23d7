package le_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Each case changes the default: links 1 and 2, logical C-channel 1 in slot 16 of link 1, PSTN ports 1 to 4,
// basic access 1 and primary rate access 2.
func TestContradictoryProvisioningIsRefusedWithItsCause(t *testing.T) {
	const (
		secondChannel = "channels.1.id=2 channels.1.link=1 "
		thirdISDN     = "isdn.2.count=1 isdn.2.channel=1 "
		v51           = "version=V51 links= links.0.id=1 isdn= isdn.0.first=1 isdn.0.count=1 isdn.0.channel=1 " +
			"fixedSlots.0.port=1 fixedSlots.0.slot=1 fixedSlots.0.count=4 "
		firstB = "fixedSlots.1.port=1 fixedSlots.1.isdn=true fixedSlots.1.channel=1 "
	)
	for _, c := range []struct{ settings, cause string }{
		{"links=", "1 to 16 links, not 0"},
		{"links.1.id=1", "link 1 is given twice"},
		{"channels=", "at least one logical C-channel"},
		{"channels.0.link=9", "on link 9, which is not among the links"},
		{"channels.0.slot=15", "must be in slot 16"},
		{"channels.0.unprotected=true", "cannot be unprotected"},
		{"channels.1.id=1 channels.1.link=1 channels.1.slot=15", "logical C-channel 1 is given twice"},
		{secondChannel + "channels.1.slot=17", "in slot 17, not 15, 16 or 31"},
		{secondChannel + "channels.1.slot=16", "slot 16 of link 1 is given to logical C-channel"},
		{"channels.1.id=2 channels.1.link=2 channels.1.slot=16", "slot 16 of link 2 is given to logical C-channel 2"},
		{"secondaryLink=3", "secondary link 3 is not among the links"},
		{"secondaryLink=1", "link 1 is both primary and secondary"},
		{"links= links.0.id=1 standby.0.link=1 standby.0.slot=15", "a single link has no protection"},
		{"standby.0.link=3 standby.0.slot=15", "standby C-channel is on link 3"},
		{"standby.0.link=2 standby.0.slot=20", "standby C-channel is in slot 20"},
		{"standby.0.link=2 standby.0.slot=16", "standby slot 16 of link 2 is given twice"},
		{"standby.0.link=1 standby.0.slot=15 standby.1.link=1 standby.1.slot=31 " +
			"standby.2.link=2 standby.2.slot=15 standby.3.link=2 standby.3.slot=31", "at most 3 standby C-channels, not 4"},
		{"pstnChannel=5", "the PSTN path is on logical C-channel 5"},
		{"pstn.0.first=32765", "pass the last address, 32767"},
		{"pstn.1.first=4 pstn.1.count=1", "overlap another range"},
		{"isdn.1.first=8175 isdn.1.count=2", "pass the last address, 8175"},
		{thirdISDN + "isdn.2.first=2", "the ISDN ports from 2 overlap"},
		{"isdn.0.channel=4", "use logical C-channel 4"},
		{"isdn.0.packetChannel=4", "send packets on logical C-channel 4"},
		{"isdn.0.frameChannel=4", "send frames on logical C-channel 4"},
		{"leased.0.port=5", "on port 5, which is not among the ports"},
		{"leased.0.port=1 leased.0.isdn=true leased.0.channel=3", "port 1 has no B-channel 3"},
		{"leased.0.port=2 leased.0.isdn=true leased.0.channel=16", "port 2 has no B-channel 16"},
		{"leased.0.port=1 leased.1.port=1", "line on port 1 is given twice"},
		{"isdn.1.multipoint=true", "cannot be point-to-multipoint"},
		{"fixedSlots.0.port=1 fixedSlots.0.slot=1", "only a V5.1 interface has fixed time slots"},
		{"version=V51", "a V5.1 interface has one link, not 2"},
		{v51 + "isdn.0.access=Primary", "which V5.1 cannot carry"},
		{v51 + "fixedSlots.0.count=3", "PSTN port 4 has no time slot"},
		{v51 + "fixedSlots.0.count=5", "time slot 5 is given to port 5, which is not among the ports"},
		{v51 + "fixedSlots.0.slot=14", "port 3 is given time slot 16, which is a C-channel"},
		{v51 + "fixedSlots.0.slot=29", "port 4 is given time slot 32"},
		{v51 + "fixedSlots.0.channel=1", "port 1 has no channel 1"},
		{v51 + "fixedSlots.1.port=2 fixedSlots.1.slot=9", "port 2 is given two time slots"},
		{v51 + firstB + "fixedSlots.1.slot=4", "time slot 4 is given twice"},
		{v51 + firstB + "fixedSlots.1.slot=5 permanentLines.0.port=1 permanentLines.0.channel=1", "cannot have a time slot"},
		{"permanentLines.0.port=3 permanentLines.0.channel=1", "port 3, which is not among the ISDN ports"},
		{"permanentLines.0.port=1 permanentLines.0.channel=3", "no B-channel 3 for a permanent line"},
		{"permanentLines.0.port=1 permanentLines.0.channel=1 permanentLines.1.port=1 permanentLines.1.channel=1", "port 1 is given twice"},
	} {
		t.Run(c.settings, func(t *testing.T) {
			config := le.DefaultConfig()
			for setting := range strings.FieldsSeq(c.settings) {
				path, value, _ := strings.Cut(setting, "=")
				require.NoError(t, config.Set(path, value))
			}
			_, err := le.New(config, &wire.Transceiver{}, le.Handlers{})
			require.ErrorContains(t, err, c.cause)
		})
	}
}

func TestValuesOutOfRangeAreRefusedByName(t *testing.T) {
	for name, spoil := range map[string]func(*le.Config){
		"variant":           func(c *le.Config) { c.Variant = 128 },
		"links.1.id":        func(c *le.Config) { c.Links[1].ID = 256 },
		"pstn.0.count":      func(c *le.Config) { c.PSTN[0].Count = 0 },
		"isdn.0.access":     func(c *le.Config) { c.ISDN[0].Access = 7 },
		"timers.Tbcc1":      func(c *le.Config) { c.Timers.Tbcc1 = -1 },
		"not 17":            func(c *le.Config) { c.Links = numberedLinks(17) },
		"more bearer slots": func(c *le.Config) { c.Leased = make([]le.LeasedLine, 61) },
	} {
		config := le.DefaultConfig()
		spoil(&config)
		_, err := le.New(config, &wire.Transceiver{}, le.Handlers{})
		require.ErrorContains(t, err, name)
	}
}

func TestTheLargestInterfaceIsAccepted(t *testing.T) {
	config := le.DefaultConfig()
	config.Links = numberedLinks(16)
	config.PSTN = []le.PSTNPorts{{First: 0, Count: 32768}}
	config.ISDN = []le.ISDNPorts{{First: 0, Count: 8176, Channel: 1, PacketChannel: -1, FrameChannel: -1}}
	exchange, err := le.New(config, &wire.Transceiver{}, le.Handlers{})
	require.NoError(t, err)
	require.NoError(t, exchange.Instance().Check())
	require.ErrorIs(t, exchange.Ring(32767, 0), le.ErrNotInService)
	require.ErrorIs(t, exchange.Ring(32768, 0), le.ErrUnknownPort)
}

func numberedLinks(count int) (links []le.LinkConfig) {
	for id := range count {
		links = append(links, le.LinkConfig{ID: id + 1})
	}
	return links
}
