package testcmd_test

import (
	"bytes"
	"context"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
)

// slack suits a machine that is busy with other tests.
const slack = "--slack=600ms"

func inRealTime(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs in real time")
	}
	if runtime.GOOS != "linux" {
		t.Skip("it needs a shell and seqpacket sockets")
	}
	t.Parallel()
}

func verdicts(t *testing.T, got outcome) map[string]string {
	all := map[string]string{}
	for _, l := range got.lines(t) {
		all[l.ID] = strings.TrimSpace(l.Verdict + " " + l.Reason)
	}
	return all
}

func TestOurOwnLinkPassesOnTCP(t *testing.T) {
	inRealTime(t)
	near, far := cable(t)
	got := run(t, "q781", "--run", `^(1\.21|5\.3|8\.11|9\.1)$`, "--json", slack, "--iut", near, "--control", sigtab(t, "link --control --line "+far))
	assert.Equal(t, map[string]string{
		"1.21": "pass", "5.3": "pass", "8.11": "pass", "9.1": "not-applicable no configuration suits it; it needs pcr",
	}, verdicts(t, got))
	assert.Empty(t, got.lines(t)[0].Runs[0].Unchecked)
	assert.Regexp(t, `\[2/4\] q781 5.3: about \d+s left, \d+s in all`, got.stderr)
	assert.Zero(t, got.status)
}

func TestALineOfFramesCannotMakeBitFaults(t *testing.T) {
	inRealTime(t)
	path := filepath.Join(shortFolder(t), "s")
	got := verdicts(t, run(t, "q781", "--run", `^(5\.1|9\.13)$`, "--json", slack, "--set", "pcr=true",
		"--iut", "seqpacket:"+path, "--control", sigtab(t, "link --control --line seqpacket-listen:"+path)))
	assert.Regexp(t, "^not-applicable .*whole frames", got["5.1"])
	assert.Equal(t, "pass", got["9.13"])
}

func TestOurOwnExchangePassesOnTCP(t *testing.T) {
	inRealTime(t)
	near1, far1 := cable(t)
	near2, far2 := cable(t)
	file := write(t, "le.yaml", `lines: ["`+far1+`", "`+far2+`"]
links: [{id: 4}, {id: 9}]
channels: [{id: 1, link: 4, slot: 16}, {id: 2, link: 4, slot: 15}]
secondaryLink: 9
standby: [{link: 9, slot: 15}]
pstnChannel: 2
pstn: [{first: 77, count: 1}]
isdn: []
`)
	got := verdicts(t, run(t, "v52-le", "--run", `^TP42_SM_0[12]$`, "--json", slack, "--iut", near1, "--iut", near2, "--config", file,
		"--pics", write(t, "pics.yaml", "N9: true\nN8: false\n"), "--control", sigtab(t, "v5 le --control --config "+file)))
	assert.Equal(t, "pass", got["TP42_SM_01"])
	assert.Regexp(t, "^not-applicable .*N11", got["TP42_SM_02"])
}

// The tester plays the LE although the file, and no configuration of the suite, describes the equipment.
func TestOurOwnAccessNetworkPassesOnTCP(t *testing.T) {
	inRealTime(t)
	near, far := cable(t)
	file := write(t, "an.yaml", `lines: ["`+far+`"]
links: [{id: 4}]
channels: [{id: 1, link: 4, slot: 16}]
pstn: [{first: 77, count: 1}]
isdn: []
`)
	got := run(t, "v52-an", "--run", `^ALN_01$`, "--json", slack, "--iut", near, "--config", file, "--control", sigtab(t, "v5 an --control --config "+file))
	assert.Equal(t, map[string]string{"ALN_01": "pass"}, verdicts(t, got))
}

// selfStartingEnd connects to a "sigtab link" that aligns by itself and sends an MSU at once.
func selfStartingEnd(t *testing.T) net.Conn {
	far := listen(t)
	background(t, "830102\n", "link", "--emergency", "--line", lineTo(far))
	running, err := far.Accept()
	require.NoError(t, err)
	return running
}

func selfStarting(t *testing.T) string {
	near := listen(t)
	go join(selfStartingEnd(t), near)
	return lineTo(near)
}

func TestWithoutControlOnlyTestsThatNeedOrdersAreInconclusive(t *testing.T) {
	inRealTime(t)
	got := run(t, "q781", "--run", `^8\.1[03]$`, "--json", slack, "--iut", selfStarting(t))
	assert.Equal(t, map[string]string{
		"8.10": "pass",
		"8.13": "inconclusive the test needs the order Stop, but there is neither a control program nor an operator",
	}, verdicts(t, got))
	assert.Contains(t, got.lines(t)[0].Runs[0].Unchecked, "indication: Received payload=88ff3f000001")
	assert.Equal(t, 1, got.status)
}

func TestAnOperatorIsAskedForEachOrder(t *testing.T) {
	for answer, verdict := range map[string]string{
		"what?\nn\n": "^inconclusive .*the operator cannot give it",
		"\n":         "^fail it did not come.*SIOS", // the order is confirmed, but was never given
		"":           "^inconclusive .*input has ended",
	} {
		t.Run(answer, func(t *testing.T) {
			inRealTime(t)
			got := call{stdin: strings.NewReader(answer)}.run(t, "q781", "--run", `^8\.13$`, "--json", slack, "--iut", selfStarting(t), "--operator")
			assert.Regexp(t, verdict, verdicts(t, got)["8.13"])
			assert.Contains(t, got.stderr, "Give the equipment the order: Stop\n  It takes the link out of service")
		})
	}
}

func flood(block func() []byte) func(net.Conn) {
	return func(conn net.Conn) {
		for {
			if _, err := conn.Write(block()); err != nil {
				return
			}
		}
	}
}

func TestHostileEquipmentGetsAVerdict(t *testing.T) {
	for name, c := range map[string]struct {
		serve func(net.Conn)
		says  string
	}{
		"silent":   {func(conn net.Conn) { _, _ = io.Copy(io.Discard, conn) }, "has sent no frame"},
		"hangs up": {func(net.Conn) {}, "closed the line"},
		"noise": {flood(func() []byte {
			block := make([]byte, 4096)
			for i := range block {
				block[i] = byte(rand.Uint32())
			}
			return block
		}), "no good frame|floods the tester|unexpected message"},
		"MSUs": {flood(func() []byte {
			encoder := hdlc.NewEncoder(hdlc.Config{})
			block := make([]byte, 4096)
			for i := range 128 {
				encoder.Frame([]byte{0xff, byte(i), 3, 0x83, 1, 2})
			}
			return block[:encoder.Read(block)]
		}), "floods the tester|unexpected message"},
	} {
		t.Run(name, func(t *testing.T) {
			inRealTime(t)
			got := run(t, "q781", "--run", `^8\.1[01]$`, "--json", "--iut", equipment(t, c.serve))
			assert.Equal(t, 1, got.status)
			assert.Len(t, got.lines(t), 2)
			for _, verdict := range verdicts(t, got) {
				assert.Regexp(t, "^inconclusive in the preamble: .*("+c.says+")", verdict)
			}
		})
	}
}

func TestABrokenControlProgramIsNamed(t *testing.T) {
	for program, says := range map[string]string{
		"exit 3":               "the control program has ended",
		"echo ready; cat":      `broke the protocol: line 1, "ready"`,
		"exec sleep 100":       `did not answer "hello" within 2s`,
		`echo '{"id":7}'; cat`: "nor the answer to an open request",
	} {
		t.Run(program, func(t *testing.T) {
			inRealTime(t)
			got := run(t, "q781", "--run", `^8\.1$`, "--iut", "seqpacket-listen:"+filepath.Join(shortFolder(t), "s"), "--control", program, "--control-timeout=2s")
			assert.Equal(t, 1, got.status)
			assert.Contains(t, got.stderr, says)
		})
	}
}

// shortFolder has a name that fits a socket's address.
func shortFolder(t *testing.T) string {
	folder, err := os.MkdirTemp("", "sigtab")
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	return folder
}

// trigger calls a function when some text is written.
type trigger struct {
	text string
	call func()
}

func (t trigger) Write(text []byte) (int, error) {
	if bytes.Contains(text, []byte(t.text)) {
		t.call()
	}
	return len(text), nil
}

func TestAnInterruptedRunWritesItsReports(t *testing.T) {
	inRealTime(t)
	near, far := cable(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	junit := filepath.Join(t.TempDir(), "junit.xml")
	got := call{ctx: ctx, log: trigger{"[2/3]", interrupt}}.run(t, "q781", "--run", `^(1\.3|1\.4|6\.2)$`, "--json", slack, "--junit", junit,
		"--iut", near, "--control", sigtab(t, "link --control --line "+far))
	const interrupted = "inconclusive the run was interrupted"
	assert.Equal(t, map[string]string{"1.3": "pass", "1.4": interrupted, "6.2": interrupted}, verdicts(t, got))
	text, err := os.ReadFile(junit)
	require.NoError(t, err)
	assert.Equal(t, 3, strings.Count(string(text), "<testcase"))
}

func TestTheExampleControlProgramDrivesLibss7(t *testing.T) {
	inRealTime(t)
	program := peertest.BuildC(t, "../../../../docs/examples/libss7-control.c", "-l:libss7.a",
		"-Wl,--wrap=mtp2_new,--wrap=mtp3_receive,--wrap=mtp3_process_event")
	path := filepath.Join(shortFolder(t), "s")
	got := verdicts(t, run(t, "q781", "--run", `^(4\.3|8\.5|8\.11)$`, "--json", slack, "--set", "edition=1988",
		"--iut", "seqpacket-listen:"+path, "--control", program+" "+path))
	assert.Regexp(t, "^inconclusive .*LocalProcessorOutage.*does not support", got["4.3"])
	assert.Equal(t, "pass", got["8.5"])
	assert.Regexp(t, "^fail .*expected LSSU status=SIOS", got["8.11"])
}

func TestEquipmentThatComesBackIsTestedAgain(t *testing.T) {
	inRealTime(t)
	near := listen(t)
	running := selfStartingEnd(t)
	go func() {
		if first, err := near.Accept(); err == nil {
			_ = first.Close()
			join(running, near)
		}
	}()
	got := verdicts(t, run(t, "q781", "--run", `^8\.1[01]$`, "--json", slack, "--iut", lineTo(near)))
	assert.Regexp(t, "^inconclusive .*closed the line", got["8.10"])
	assert.Equal(t, "pass", got["8.11"])
}
