package decodecmd_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/decodecmd"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/monitors"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
)

func shippedStacks() []stack.Description { return []stack.Description{lap.Describe(), mtp2.Describe()} }

type result struct {
	status         int
	stdout, stderr string
}

func execute(ctx context.Context, in io.Reader, out io.Writer, arguments ...string) (status int, stderr string) {
	var notes strings.Builder
	command := decodecmd.New(shippedStacks, su.Families, monitors.All)
	command.SetIn(in)
	command.SetOut(out)
	command.SetErr(&notes)
	status = cli.Execute(ctx, command, arguments)
	return status, notes.String()
}

// decode runs the command on standard input.
func decode(t *testing.T, input []byte, flags ...string) (r result) {
	var out strings.Builder
	r.status, r.stderr = execute(t.Context(), bytes.NewReader(input), &out, append(flags, "-")...)
	r.stdout = out.String()
	return r
}

// An object holds each value as JSON text, without the quotes of a string.
type object map[string]string

func (r result) objects(t *testing.T) (objects []object) {
	for line := range strings.Lines(r.stdout) {
		var raw map[string]json.RawMessage
		require.NoError(t, json.Unmarshal([]byte(line), &raw), line)
		o := object{}
		for key, value := range raw {
			o[key] = strings.Trim(string(value), `"`)
		}
		objects = append(objects, o)
	}
	return objects
}

func octets(t *testing.T, text string) []byte {
	data, err := notation.ParseBytes(text)
	require.NoError(t, err)
	return data
}

func shared(t *testing.T, name string) (path string, data []byte) {
	path = peertest.Shared(t, "captures/"+name)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return path, data
}

func tshark(t *testing.T, path string, fields ...string) (rows [][]string) {
	arguments := []string{"-r", path, "-o", "mtp2.capture_contains_frame_check_sequence:TRUE", "-T", "fields"}
	for _, field := range fields {
		arguments = append(arguments, "-e", field)
	}
	output, err := exec.Command(peertest.Tool(t, "tshark"), arguments...).Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(output)) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows
}

// text gives the named members in the notation that the codecs read.
func (o object) text(names ...string) string {
	text := o["kind"]
	for _, name := range names {
		if value, ok := o[name]; ok {
			text += " " + name + "=" + value
		}
	}
	return text
}

func TestRealMTP2Capture(t *testing.T) {
	path, data := shared(t, "mtp2-e1-isup-load.pcapng")
	r := decode(t, data, "--json")
	assert.Equal(t, result{0, r.stdout, "frames carry an FCS, which is checked and left out\n"}, r)
	frames := r.objects(t)
	rows := tshark(t, path, "frame.number", "frame.interface_name", "mtp2.bsn", "mtp2.bib", "mtp2.fsn", "mtp2.fib", "mtp2.li", "frame.time_relative")
	require.Len(t, frames, 2632)
	require.Len(t, rows, 2632)
	for i, f := range frames {
		require.Equal(t, rows[i][:7], []string{f["number"], f["channel"], f["bsn"], f["bib"], f["fsn"], f["fib"], f["li"]})
		require.Equal(t, number(t, rows[i][7]), number(t, f["time"]))
		unit, err := su.ParseUnit(f.text("bsn", "bib", "fsn", "fib", "payload"))
		require.NoError(t, err)
		again, err := unit.Append(nil, false)
		require.NoError(t, err)
		require.Equal(t, octets(t, f["hex"]), again)
		require.True(t, bytes.Contains(data, again))
	}
	assert.Equal(t, "2632", decode(t, data, "--summary", "--json").objects(t)[0]["frames"])
	verdict := "16A:16 and 16B:16: up\n  16A:16 last sent MSU\n  16B:16 last sent MSU\n"
	assert.Equal(t, result{0, verdict + "nothing went wrong in 2632 frames\n", r.stderr}, decode(t, data, "--check"))
}

func number(t *testing.T, text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	require.NoError(t, err)
	return value
}

func TestRealLAPDCapture(t *testing.T) {
	path, data := shared(t, "lapd-bri-dchannel.pcap")
	r := decode(t, data, "--json")
	assert.Equal(t, result{0, r.stdout, "frames carry no FCS\n"}, r)
	frames := r.objects(t)
	rows := tshark(t, path, "lapd.sapi", "lapd.tei", "lapd.cr", "lapd.control.n_s", "lapd.control.n_r", "_ws.col.Info", "q931.call_ref")
	require.Len(t, frames, 26)
	require.Len(t, rows, 26)
	for i, f := range frames {
		assert.Equal(t, rows[i][:5], []string{f["sapi"], f["tei"], f["cr"], f["ns"], f["nr"]})
		if info := rows[i][5]; f["kind"] == "I" {
			assert.Contains(t, info, " I, ")
			assert.Contains(t, f["message"], fmt.Sprintf(`"reference":%d`, octets(t, rows[i][6])[0]))
		} else {
			assert.Contains(t, info, map[string]string{"0": "", "1": " P"}[f["pf"]]+", func="+f["kind"])
		}
		lapd, err := frame.ParseFrame(f.text("sapi", "tei", "cr", "ns", "nr", "pf", "info"))
		require.NoError(t, err)
		again, err := lapd.Append(nil)
		require.NoError(t, err)
		assert.Equal(t, octets(t, f["hex"]), again)
		assert.True(t, bytes.Contains(data, again))
	}
	assert.Equal(t, 0, decode(t, data, "--check").status)
}

// record writes a capture from lines such as "1.5s > ff ff 00", where < is the other direction.
func record(t *testing.T, channel capture.Channel, lines ...string) []byte {
	var file bytes.Buffer
	w, err := capture.NewWriter(&file, channel)
	require.NoError(t, err)
	for _, line := range lines {
		parts := strings.SplitN(line, " ", 3)
		at, err := time.ParseDuration(parts[0])
		require.NoError(t, err)
		direction := map[string]capture.Direction{">": capture.Sent, "<": capture.Received}[parts[1]]
		require.NoError(t, w.Write(0, time.Unix(1000, 0).Add(at), direction, octets(t, parts[2])))
	}
	require.NoError(t, w.Flush())
	return file.Bytes()
}

func TestV5Layers(t *testing.T) {
	file := record(t, capture.Channel{Name: "C\x1b\"1", Protocol: capture.V5},
		"0s < fce3 fee3 0000 48fce312210186", // COMMON CONTROL: request variant and interface id
		"1s > 0859 00017f",                   // SABME of ISDN port 300
		"2s > fce3 fce3 0200 48fce37e",
		"3s > fce3 fce1 7f")
	r := decode(t, file, "--json")
	require.Equal(t, 0, r.status)
	frames := r.objects(t)
	require.Len(t, frames, 4)
	assert.Equal(t, []string{"from-network", "8177", "I", "fce3fee3000048fce312210186"},
		[]string{frames[0]["direction"], frames[0]["envelope"], frames[0]["kind"], frames[0]["hex"]})
	assert.Contains(t, frames[0]["message"], `{"protocol":"control","kind":"CommonControl",`)
	assert.Equal(t, "SABME envelope=300 sapi=0 tei=0 pf=1", frames[1].text("envelope", "sapi", "tei", "pf", "error"))
	assert.Equal(t, "Control: unknown message type 0x7e", frames[2]["error"])
	assert.Equal(t, "Frame: address 8176 is not that of its envelope", frames[3]["error"])
	assert.Contains(t, decode(t, file).stdout, `     2    1.000000  "C\x1b\"1" to-network  EF address=300 / SABME sapi=0 tei=0 cr=0 pf=1`+"\n")
}

func TestAnnexAAndMalformedUnits(t *testing.T) {
	file := record(t, capture.Channel{Protocol: capture.MTP2, AnnexA: true}, "0s > 3402 0181 0300 830102", "1s < ffff00")
	assert.Equal(t, "     1    0.000000  sent  MSU bsn=564 bib=0 fsn=257 fib=1 li=3 payload=830102\n"+
		"     2    1.000000  received  ?  error: Unit: too short: ffff00\n", decode(t, file).stdout)
	assert.Contains(t, decode(t, file, "--summary").stdout, "frames: 2\n  MSU: 1\n  malformed: 1\n")
}

func TestCaptureCutShort(t *testing.T) {
	file := record(t, capture.Channel{Protocol: capture.MTP2}, "0s > ffff0103", "1s > ffff0100", "2s > ffff0101")
	r := decode(t, file[:len(file)-9], "--json")
	assert.Equal(t, 0, r.status)
	assert.Len(t, r.objects(t), 2)
	assert.Contains(t, r.stderr, "warning: the capture is cut short after packet 2")
}

func TestRefusals(t *testing.T) {
	for flags, want := range map[string]result{
		"--json":                                 {1, "", "the input is text, but holds no frames"},
		"--format e1":                            {1, "", "no E1 frame alignment"},
		"--as isup":                              {2, "", "--as takes mtp2, m2pa, lapd, v5, lap or the name of a family"},
		"--variant ttc":                          {2, "", "--variant takes"},
		"--format wav":                           {2, "", "--format takes"},
		"--format raw --rate 64":                 {2, "", "--rate takes"},
		"--slots 16":                             {2, "", "--slots needs --format e1"},
		"--format e1 --slots 32":                 {2, "", "--slots: "},
		"--format e1 --slots 1-16 --slots 16-17": {2, "", "slot 16 is given twice"},
		"--check --summary":                      {2, "", "none of the others"},
	} {
		r := decode(t, []byte("not a capture"), strings.Fields(flags)...)
		assert.Equal(t, want.status, r.status, flags)
		assert.Empty(t, r.stdout, flags)
		assert.Contains(t, r.stderr, want.stderr, flags)
	}
}

func TestInterruptStillPrintsCounts(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	silent, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	var out strings.Builder
	_, stderr := execute(ctx, silent, &out, "-", "--format", "raw", "--summary")
	assert.Contains(t, out.String(), "frames: 0\n")
	assert.Contains(t, stderr, "interrupted")
}
