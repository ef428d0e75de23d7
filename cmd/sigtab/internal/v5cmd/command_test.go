package v5cmd_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// alone runs an end whose lines have no peer.
func alone(t *testing.T, side, stdin string, flags ...string) result {
	const line = "tcp-listen:0"
	return run(t, stdin, append([]string{side, "--config", examples + side + ".yaml", "--line", line, "--line", line}, flags...)...)
}

func TestDemo(t *testing.T) {
	r := run(t, "", "demo")
	require.Equal(t, 0, r.status, r.stderr)
	assert.Regexp(t, `(?s)SABME.*InService.*-- L1 Establish address=1.*<- L1 Allocation .*<- L2 SwitchOverCom.*-- L2 SwitchOverAck.*<- L2 Disconnect.*-- L2 DeallocationComplete`, r.stdout)
}

func TestRefusedOrdersNameTheirLine(t *testing.T) {
	r := alone(t, "an", "\ufeff# a comment\r\n\r\nof hook 1\r\noff-hook 99\nOFF HOOK\ndial 1 12x\nwait sized\nwait ring colour=red\n"+
		strings.Repeat("x", 50000)+"\nswitch over 1\nblock link one\nstatus 1\nhelp\nquit")
	assert.Equal(t, 1, r.status)
	assert.Empty(t, r.stdout)
	for _, want := range []string{
		`line 3: unknown order "ofhook"; did you mean "OffHook"?`,
		"line 4: OffHook 99: the port is not provisioned",
		"line 5: a value is missing: OffHook port",
		"line 6: 'x' is not a digit",
		`line 7: unknown event "sized"`,
		"line 8: colour=red does not fit the event Ring port cadence",
		"line 9: the line has over 16384 characters",
		"line 10: RequestStandby 1: the interface is not in service",
		`line 11: BlockLink one: `,
		`line 12: Status takes no value, so not "1"`,
		"\nOnHook port\n",
	} {
		assert.Contains(t, r.stderr, want)
	}
}

func TestStatusWithoutAPeer(t *testing.T) {
	r := alone(t, "le", "status\nquit\n")
	assert.Equal(t, 0, r.status, r.stderr)
	assert.Equal(t, `LinkStatus link=1 operational=false
LinkStatus link=2 operational=false
ChannelStatus logical=1 link=1 slot=16
PortStatus isdn=false ports=30 operational=0
PortStatus isdn=true ports=2 operational=0
Status inService=false variant=0 slotsInUse=0
`, r.stdout)
	assert.Contains(t, alone(t, "le", "status\nquit\n", "--json").stdout, `{"indication":"LinkStatus","fields":{"link":"2","operational":"false"}}`+"\n")
}

func TestFourLinkExampleSuitsBothEnds(t *testing.T) {
	for _, side := range []string{"le", "an"} {
		r := run(t, "status\nquit\n", append([]string{side, "--config", examples + "four-links.yaml"}, strings.Fields(strings.Repeat("--line tcp-listen:0 ", 4))...)...)
		assert.Equal(t, 0, r.status, r.stderr)
		assert.Contains(t, r.stdout, "ChannelStatus logical=3 link=12 slot=15\n")
	}
}

func TestExamplesForOtherMakersOpen(t *testing.T) {
	for side, file := range map[string]string{"le": "le-for-other-an.yaml", "an": "an-for-other-le.yaml"} {
		r := run(t, "status\nquit\n", side, "--config", examples+file, "--line", "tcp-listen:0", "--line", "tcp-listen:0")
		assert.Equal(t, 0, r.status, r.stderr)
		assert.Contains(t, r.stdout, "ChannelStatus logical=1 link=1 slot=16\n")
	}
}

func TestBadConfigurations(t *testing.T) {
	const lines = "lines: [tcp-listen:0, tcp-listen:0]\n"
	name := filepath.Join(t.TempDir(), "f.yaml")
	for text, want := range map[string]string{
		"variant: 1":                       `f.yaml: the key "lines" is missing`,
		"lines: [tcp-listen:0]":            "f.yaml:1:8: each link needs one line, so 2 and not 1",
		"lines: [tcp-listen:0, tpc:7]":     `f.yaml:1:23: line "tpc:7"`,
		lines + "interfaceId: 1":           `f.yaml:2:1: unknown setting "interfaceId"; did you mean "interfaceID"?`,
		lines + "pstn: [{first: 1}]":       "f.yaml:2:8: pstn.0.count: 0 is outside the range 1 to 32768",
		lines + "links: [{id: 1},{id: 1}]": "link 1 is given twice",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
		r := run(t, "quit", "le", "--config", name)
		assert.Equal(t, 1, r.status, text)
		assert.Contains(t, r.stderr, want)
	}
}

func TestWrongUsage(t *testing.T) {
	for flags, want := range map[string]string{
		"--line tcp-listen:0":                             "each link needs one --line, so 2 and not 3",
		"--bearer tcp-listen:0":                           "want PORT=LINE",
		"--bearer 31=tcp-listen:0":                        "there is no PSTN port 31",
		"--bearer 1/3=tcp-listen:0":                       "the port has no B-channel 3",
		"--bearer 2/16=tcp-listen:0":                      "the port has no B-channel 16",
		"--bearer 1=tcp-listen:0 --bearer 1=tcp-listen:0": "given twice",
		"--d-channel 2=tcp-listen:0":                      "a D-channel needs a line of frames",
		"--d-channel 3=tcp-listen:0":                      "there is no ISDN port 3",
	} {
		r := alone(t, "an", "quit", strings.Fields(flags)...)
		assert.Equal(t, 2, r.status, flags)
		assert.Contains(t, r.stderr, want)
	}
	assert.Equal(t, 2, run(t, "").status)
}

func TestAMissingDeviceEndsTheCommand(t *testing.T) {
	device := "dahdi:1?device=" + filepath.Join(t.TempDir(), "absent")
	r := run(t, "", "le", "--config", examples+"le.yaml", "--line", device, "--line", "tcp-listen:0")
	assert.Equal(t, 1, r.status)
	assert.Contains(t, r.stderr, "DAHDI")
}
