package v5cmd_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func writeConfig(t *testing.T, lines ...string) string {
	name := filepath.Join(t.TempDir(), "variant.yaml")
	require.NoError(t, os.WriteFile(name, []byte(strings.Join(lines, "\n")), 0o600))
	return name
}

func TestReprovisioningChangesLinksAndPorts(t *testing.T) {
	t.Parallel()
	links := newCabling(t)
	third := freeAddress(t)
	pcap := filepath.Join(t.TempDir(), "le.pcapng")
	le := links.start(t, "le", exampleWith(t, "le.yaml", "blockFirst: true"), "--pcap", pcap)
	an := links.start(t, "an")
	le.awaitService(t)
	an.awaitService(t)
	for kind, p := range map[string]*process{"tcp-listen:": le, "tcp:": an} {
		p.order(t, "load variant "+writeConfig(t, "variant: 9", "pstn: [{first: 100, count: 2}]", "isdn: []",
			"links: [{id: 5}, {id: 6}, {id: 7}]", "channels: [{id: 1, link: 5, slot: 16}]", "secondaryLink: 7",
			fmt.Sprintf("lines: [%[1]s%s, %[1]s%[3]s, %[1]s%[4]s]", kind, links[0], links[1], third)), "status")
		p.expect(t, "\nStatus ")
	}
	an.order(t, "off hook 1", "wait BearerAllocated", "switch variant 9", "wait BlockingStarted", "dial 1 5", "on hook 1")
	le.expect(t, "BlockingStarted\n", "Digit port=1 digit=5\n", "PortBlocked port=1 isdn=false\n", "Reprovisioned variant=9\n")
	// The new link may be connected only after the start-up.
	reprovisioned := le.read
	le.expect(t, "LinkIdentified link=7 result=Identified\n")
	le.read = reprovisioned
	le.expect(t, "InService\n")
	le.order(t, "verify variant 0")
	le.expect(t, "VariantVerified variant=0 ready=false\n") // so the AN has had the end of the start-up too
	an.expect(t, "VariantDue variant=9\n", "PortUnblocked port=101 ")
	an.order(t, "off hook 101")
	le.expect(t, "Seized port=101\n", "BearerAllocated port=101 isdn=false channel=0 link=5 ")
	an.order(t, "off hook 1")
	an.notes.expect(t, "the port is not provisioned")

	requireDissected(t, le, pcap, "v52.msg_type == 0x12", "Switch-over to new variant", "Blocking started", "Re-provisioning started", "Request variant and interface ID")
	output, err := exec.Command(peertest.Tool(t, "tshark"), "-r", pcap, "-Y", "v52.msg_type == 0", "-T", "fields", "-e", "frame.interface_name").Output()
	require.NoError(t, err)
	assert.Equal(t, "link 1 slot 16\nlink 5 slot 16\n", string(output))
}

func TestAVariantThatCannotBeLoadedChangesNothing(t *testing.T) {
	t.Parallel()
	le := newCabling(t).start(t, "le")
	for settings, complaint := range map[string]string{
		"variant: 0":                    "variant 0 is the present one",
		"variant: 1\nlinks: [{id: 1}]":  `one line under the key "lines", so 1 and not 2`,
		"variant: 1\nlines: [nonsense]": "variant.yaml:2:9: ",
		"variant: 1\nsecondaryLink: 3":  "secondary link 3 is not among the links",
	} {
		le.order(t, "load variant "+writeConfig(t, settings))
		le.notes.expect(t, complaint)
	}
	le.order(t, "load variant missing.yaml", "status")
	le.notes.expect(t, "missing.yaml")
	le.expect(t, "variant=0 ")
}
