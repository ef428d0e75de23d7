package mtp3cmd_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
)

// buildResponder generates the ISUP example's codec, and compiles the example's responder with it.
func buildResponder(t *testing.T) string {
	example := gentest.Module(filepath.Join(gentest.Root(t), "docs/examples/protocols/isup"))
	module := gentest.NewModule(t)
	model, err := spec.Load(os.DirFS(example.Path("spec")))
	require.NoError(t, err)
	files, err := gen.Generate(model, gentest.User+"/isup/generated")
	require.NoError(t, err)
	for name, text := range files {
		module.Write(t, "isup/generated/"+name, string(text))
	}
	module.Write(t, "main.go", strings.ReplaceAll(example.Read(t, "responder/main.go"), "example.com/protocols", gentest.User))
	module.MustGo(t, "build", "-o", "responder", ".")
	return module.Path("responder")
}

func TestLibss7ComesUpAndHoldsAHundredCalls(t *testing.T) {
	peertest.OnlyInCI(t, "compiles a codec and two programs")
	t.Parallel()
	exchange := peertest.BuildC(t, "testdata/exchange.c", "-lss7")
	responder := buildResponder(t)
	for _, variant := range []string{"itu", "ansi"} {
		// libss7 drops a TRA that lacks the code of the link that it came on, which only a code other than 0 shows for certain.
		for _, codes := range []string{"0", "3", "0,1"} {
			t.Run(variant+" "+codes, func(t *testing.T) {
				t.Parallel()
				holdCalls(t, exchange, responder, variant, codes)
			})
		}
	}
}

func holdCalls(t *testing.T, exchange, responder, variant, codes string) {
	folder := t.TempDir()
	arguments, lines := []string{variant, "100"}, []string{}
	for code := range strings.SplitSeq(codes, ",") {
		socket := filepath.Join(folder, code)
		arguments = append(arguments, code+"="+socket)
		lines = append(lines, "seqpacket-listen:"+socket)
	}
	var calls bytes.Buffer
	answering := exec.CommandContext(t.Context(), responder, fmt.Sprint("-ansi=", variant == "ansi"))
	answering.Stderr = &calls
	offers, err := answering.StdinPipe()
	require.NoError(t, err)
	answers, err := answering.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, answering.Start())
	recording := filepath.Join(folder, "calls.pcapng")
	p := start(t, answers, offers, twoToOne+"--variant "+variant+" --link-code "+codes+" --pcap "+recording, lines...)

	events, err := exec.CommandContext(t.Context(), exchange, arguments...).CombinedOutput()
	require.NoError(t, err, "%s", events)
	p.Signal()
	assert.Equal(t, cli.ExitGood, p.Wait())
	require.NoError(t, offers.Close())
	require.NoError(t, answering.Wait())

	held, released, _ := strings.Cut(string(events), "ISUP_EVENT_RLC")
	assert.Equal(t, 100, strings.Count(held, "ISUP_EVENT_ANM"), "all are answered before the first is released")
	assert.Equal(t, 99, strings.Count(released, "ISUP_EVENT_RLC"))
	assert.NotContains(t, string(events), "DOWN")
	assert.Equal(t, 100, strings.Count(calls.String(), "calls 5550100"), calls.String())
	assert.Contains(t, p.Stderr.String(), "MSUs: 300 sent, 200 received")

	assert.Empty(t, tshark(t, recording, variant, "mtp3.opc == 2 and (_ws.malformed or _ws.expert.severity == error)", "frame.number"))
	answeredOn := tshark(t, recording, variant, "isup.message_type == 9 and mtp3.opc == 2", "frame.interface_id")
	assert.Len(t, distinct(answeredOn), len(lines), "every link carries calls")
}
