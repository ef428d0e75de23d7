package v5cmd_test

import (
	"bytes"
	"io"
	"net"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func callFromSubscriber(t *testing.T, le, an *process) {
	t.Helper()
	an.order(t, "off hook 1")
	le.expect(t, "Seized port=1\n", "BearerAllocated port=1 ")
	an.order(t, "dial 1 407")
	le.expect(t, "Digit port=1 digit=4\n", "Digit port=1 digit=10\n", "Digit port=1 digit=7\n")
	an.order(t, "on hook 1")
	le.expect(t, "Released port=1 ", "BearerReleased port=1 ")
	an.expect(t, "Released port=1\n")
}

func callToSubscriber(t *testing.T, le, an *process) {
	t.Helper()
	le.order(t, "ring 2 5")
	an.expect(t, "BearerAllocated port=2 ", "Ring port=2 cadence=5\n")
	an.order(t, "off hook 2")
	le.expect(t, "Answered port=2\n")
	le.order(t, "release 2")
	an.expect(t, "Released port=2\n")
	le.expect(t, "BearerReleased port=2 ")
}

func TestColdStartInEitherOrder(t *testing.T) {
	for first, second := range map[string]string{"le": "an", "an": "le"} {
		t.Run(first+" first", func(t *testing.T) {
			t.Parallel()
			links := newCabling(t)
			ends := map[string]*process{}
			ends[first] = links.start(t, first)
			ends[second] = links.start(t, second)
			le, an := ends["le"], ends["an"]
			le.awaitService(t)
			an.awaitService(t)
			callFromSubscriber(t, le, an)
			callToSubscriber(t, le, an)

			le.order(t, "identify 2", "wait link identified 2", "switch over 1", "wait SwitchedOver", "block port 3")
			le.expect(t, "LinkIdentified link=2 result=Identified\n")
			an.expect(t, "SwitchedOver logical=1 ", "PortBlocked port=3 isdn=false\n")
			callFromSubscriber(t, le, an)
			for _, p := range ends {
				p.order(t, "quit")
				assert.NoError(t, p.wait())
			}
		})
	}
}

func TestRecoveryAfterEitherEndIsKilled(t *testing.T) {
	for _, victim := range []string{"le", "an"} {
		t.Run(victim, func(t *testing.T) {
			t.Parallel()
			links := newCabling(t)
			ends := map[string]*process{"le": links.start(t, "le"), "an": links.start(t, "an")}
			survivor := ends[map[string]string{"le": "an", "an": "le"}[victim]]
			ends["le"].awaitService(t)
			ends["an"].awaitService(t)
			ends["an"].order(t, "off hook 7")
			survivor.expect(t, "BearerAllocated port=7 ")

			ends[victim].kill(t)
			ends[victim] = links.start(t, victim)
			survivor.expect(t, "BearerReleased port=7 ")
			ends[victim].awaitService(t)
			survivor.awaitService(t)
			callFromSubscriber(t, ends["le"], ends["an"])
			callToSubscriber(t, ends["le"], ends["an"])
		})
	}
}

// plugIn connects to the line of a bearer, and returns what comes out of it.
func plugIn(t *testing.T, p *process, address string) (net.Conn, *transcript) {
	conn, err := net.Dial("tcp", address)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	p.notes.expect(t, "the line is open")
	heard := new(transcript)
	go func() { _, _ = io.Copy(heard, conn) }()
	return conn, heard
}

func TestOctetsCrossTheBearer(t *testing.T) {
	t.Parallel()
	links := newCabling(t)
	atExchange := freeAddress(t)
	atAccess := freeAddress(t)
	pcap := filepath.Join(t.TempDir(), "le.pcapng")
	le := links.start(t, "le", "--bearer", "9=tcp-listen:"+atExchange, "--pcap", pcap)
	an := links.start(t, "an", "--bearer", "9=tcp-listen:"+atAccess)
	switchSide, heardAtSwitch := plugIn(t, le, atExchange)
	phone, heardAtPhone := plugIn(t, an, atAccess)
	le.awaitService(t)
	an.awaitService(t)
	an.order(t, "off hook 8", "wait BearerAllocated 8", "off hook 9")
	le.expect(t, "BearerAllocated port=9 ")

	var up, down []byte
	for octet := range 256 {
		up = append(up, byte(octet))
		down = append(down, ^byte(octet))
	}
	up, down = bytes.Repeat(up, 8), bytes.Repeat(down, 8)
	_, err := phone.Write(up)
	require.NoError(t, err)
	_, err = switchSide.Write(down)
	require.NoError(t, err)
	heardAtSwitch.expect(t, string(up))
	heardAtPhone.expect(t, string(down))

	le.order(t, "quit")
	require.NoError(t, le.wait())
	// In Wireshark's V5 dissector, direction 0 is from the AN. ESTABLISH is 0x00 and ALLOCATION 0x20.
	output, err := exec.Command(peertest.Tool(t, "tshark"), "-r", pcap, "-T", "fields",
		"-e", "v5dl.direction", "-e", "v52.msg_type", "-Y", "v52.msg_type == 0 || v52.msg_type == 0x20 || _ws.malformed").Output()
	require.NoError(t, err)
	assert.Equal(t, "0\t0x00\n1\t0x20\n0\t0x00\n1\t0x20\n", string(output))
}
