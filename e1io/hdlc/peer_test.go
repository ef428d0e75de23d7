package hdlc_test

import (
	"bytes"
	"encoding/hex"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestPeers(t *testing.T) {
	peer := peertest.BuildC(t, "testdata/hdlcpeer.c", "-losmocore", "-lspandsp")
	run := func(t *testing.T, input []byte, args ...string) []byte {
		cmd := exec.Command(peer, args...)
		cmd.Stdin = bytes.NewReader(input)
		output, err := cmd.Output()
		require.NoError(t, err, "hdlcpeer %v", args)
		return output
	}
	for _, workload := range []string{"fisu", "mixed", "long"} {
		text := run(t, nil, "frames", workload, "500")
		frames := strings.Fields(string(text))
		require.Len(t, frames, 500)
		for rate, c := range map[string]struct{ options, decoders []string }{
			"64k": {nil, []string{"dahdi", "osmo", "spandsp"}},
			"56k": {[]string{"-56"}, []string{"dahdi"}},
		} {
			t.Run(workload+"/"+rate, func(t *testing.T) {
				config := mtp2
				config.Rate56 = rate == "56k"
				theirs := run(t, text, append(c.options, "encode")...)
				onBothPaths(func(path string) {
					var got []string
					for _, e := range decode(t, config, theirs, 160) {
						require.Equal(t, hdlc.NoFault, e.Fault, path)
						got = append(got, e.Data)
					}
					require.Equal(t, frames, got, "%s decoding DAHDI", path)

					ours := encodeLikeThePeer(t, config, frames)
					require.Equal(t, theirs, ours, "%s encoding beside DAHDI", path)
					for _, name := range c.decoders {
						decoded := run(t, ours, append(c.options, "decode", name)...)
						require.Equal(t, frames, strings.Fields(string(decoded)), "%s decoding %s", name, path)
					}
				})
			})
		}
	}
}

func encodeLikeThePeer(t *testing.T, config hdlc.Config, frames []string) []byte {
	encoder := hdlc.NewEncoder(config)
	encoder.Flags(4)
	for len(frames) > 0 {
		count := 1
		for count < len(frames) && frames[count] == frames[0] {
			count++
		}
		data, err := hex.DecodeString(frames[0])
		require.NoError(t, err)
		encoder.Frames(data, count)
		frames = frames[count:]
	}
	encoder.Flags(4)
	line := make([]byte, encoder.Buffered())
	return line[:encoder.Read(line)]
}
