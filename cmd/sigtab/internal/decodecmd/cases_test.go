package decodecmd_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestCheckOnFaultsFromTheField(t *testing.T) {
	for _, c := range []struct {
		arguments    string
		status       int
		says, spares []string
	}{
		{"mtp2-never-aligns.pcap", 1, []string{"never seen up", "local end last sent SIO\n", "remote end last sent SIOS\n", "timer: still sends SIO after 4m50s; T2"}, nil},
		{"mtp2-unmarked-healthy.pcap", 0, []string{"link: up"}, nil},
		{"mtp2-unmarked-fails.pcap", 1, []string{"failure: ", "link: down"}, nil},
		{"mtp2-abnormal-bsn.pcap", 1, []string{"abnormal BSN, 40"}, []string{"T7", "41"}},
		{"mtp2-annex-a.pcap", 0, nil, nil},
		{"mtp2-ansi.pcap", 1, []string{"looks like ANSI"}, nil},
		{"mtp2-ansi.pcap --variant ansi", 0, []string{"link: up"}, nil},
		{"mtp2-ansi.pcap --variant ansi --rate 56000", 0, []string{"link: up"}, nil},
		{"mtp2-units-stop.bin --format raw", 1, []string{"the units stopped", "link: down"}, nil},
		{"lapd-one-way.pcap", 1, []string{"established anew each time"}, []string{"link: up"}},
		{"lapd-one-sabme.pcap", 1, []string{"never seen up"}, nil},
		{"lapd-same-side.pcap", 1, []string{"both ends act as the user side, or the line is looped",
			"to-network  alignment: SAPI 0 TEI 0: SABME is sent 3 times", "from-network  alignment: SAPI 0 TEI 0: SABME is sent 3 times"}, nil},
		{"lapd-tei-lost.pcap", 1, []string{"TEI 77 was removed, and 3 requests"}, nil},
		{"lapd-peer-busy.pcap", 1, []string{"congestion: "}, nil},
		{"lapd-two-links.pcap", 0, nil, nil},
	} {
		t.Run(c.arguments, func(t *testing.T) {
			words := strings.Fields(c.arguments)
			file, err := os.ReadFile(peertest.Shared(t, filepath.Join("cases", "links", words[0])))
			require.NoError(t, err)
			r := decode(t, file, append(words[1:], "--check")...)
			assert.Equal(t, c.status, r.status, r.stdout)
			for _, text := range c.says {
				assert.Contains(t, r.stdout, text)
			}
			for _, text := range c.spares {
				assert.NotContains(t, r.stdout, text)
			}
		})
	}
}

func TestRealCapturesDrawNoFinding(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(peertest.Shared(t, "captures"), "*.pcap*"))
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names {
		file, err := os.ReadFile(name)
		require.NoError(t, err)
		r := decode(t, file, "--check")
		assert.Equal(t, 0, r.status, "%s\n%s", name, r.stdout)
	}
}
