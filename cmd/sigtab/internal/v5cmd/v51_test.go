package v5cmd_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestV51CarriesCallsWithTwoProtocols(t *testing.T) {
	t.Parallel()
	program, err := os.Executable()
	require.NoError(t, err)
	link, atExchange, atAccess, pcap := freeAddress(t), freeAddress(t), freeAddress(t), filepath.Join(t.TempDir(), "le.pcapng")
	le := launch(t, program, "le", "--config", examples+"v51.yaml", "--line", "tcp-listen:"+link, "--bearer", "16=tcp-listen:"+atExchange, "--pcap", pcap)
	an := launch(t, program, "an", "--config", examples+"v51.yaml", "--line", "tcp:"+link, "--bearer", "16=tcp-listen:"+atAccess)
	le.notes.expect(t, "is running")
	an.notes.expect(t, "is running")
	_, heardAtSwitch := plugIn(t, le, atExchange)
	phone, _ := plugIn(t, an, atAccess)
	le.expect(t, "AccessActive port=2 active=true\n") // for the permanent line, once the last port is unblocked
	an.expect(t, "BearerAllocated port=16 isdn=false channel=0 link=1 slot=17\n")

	le.order(t, "ring 16")
	an.expect(t, "Ring port=16 ")
	an.order(t, "off hook 16")
	le.expect(t, "BearerAllocated port=16 isdn=false channel=0 link=1 slot=17\n", "Answered port=16\n")
	const speech = "these octets pass in time slot 17"
	_, err = phone.Write([]byte(speech))
	require.NoError(t, err)
	heardAtSwitch.expect(t, speech)

	requireDissected(t, le, pcap, "v5dl", "Request variant and interface ID", "Restart request", "Activate access", "Establish (0x00)", "Off hook")
	output, err := exec.Command(peertest.Tool(t, "tshark"), "-r", pcap, "-T", "fields", "-e", "v5dl.ef").Output()
	require.NoError(t, err)
	addresses := strings.Fields(string(output))
	slices.Sort(addresses)
	assert.Equal(t, []string{"8176", "8177"}, slices.Compact(addresses), "the data links are PSTN and Control")
}
