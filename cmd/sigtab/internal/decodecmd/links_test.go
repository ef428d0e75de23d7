package decodecmd_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
)

const (
	linkTypeMTP2 layers.LinkType = 140
	linkTypeLAPD layers.LinkType = 203
)

// unmarked writes a capture without directions from lines such as "1.5s B ff ff 00", where the letter is the interface.
func unmarked(t *testing.T, linkType layers.LinkType, lines ...string) []byte {
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriterInterface(&file, pcapgo.NgInterface{Name: "A", LinkType: linkType}, pcapgo.NgWriterOptions{})
	require.NoError(t, err)
	for _, name := range []string{"B", "C", "D"} {
		_, err := w.AddInterface(pcapgo.NgInterface{Name: name, LinkType: linkType})
		require.NoError(t, err)
	}
	for _, line := range lines {
		parts := strings.SplitN(line, " ", 3)
		at, err := time.ParseDuration(parts[0])
		require.NoError(t, err)
		data := octets(t, parts[2])
		info := gopacket.CaptureInfo{Timestamp: time.Unix(1000, 0).Add(at), InterfaceIndex: int(parts[1][0] - 'A'), CaptureLength: len(data), Length: len(data)}
		require.NoError(t, w.WritePacket(info, data))
	}
	require.NoError(t, w.Flush())
	return file.Bytes()
}

// verdicts returns "LINK: VERDICT" for each link.
func verdicts(t *testing.T, r result) (found []string) {
	for _, o := range r.objects(t) {
		if o["verdict"] != "" && o["part"] == "" {
			found = append(found, o["link"]+": "+o["verdict"])
		}
	}
	return found
}

func TestPortsOfATapAreJoined(t *testing.T) {
	var lines []string
	for i := range 20 {
		unit := func(port string, bsn, fsn int) string {
			return fmt.Sprintf("%ds %s %02x %02x 03 8301%02x", i, port, 0x80|bsn, 0x80|fsn, i)
		}
		lines = append(lines, unit("A", 49+i, 10+i), unit("B", 99+i, 80+i), unit("C", 10+i, 50+i), unit("D", 80+i, 100+i))
	}
	r := decode(t, unmarked(t, linkTypeMTP2, lines...), "--check", "--json")
	assert.Equal(t, []string{"A and C: up", "B and D: up"}, verdicts(t, r))
	assert.Equal(t, 0, r.status)

	r = decode(t, unmarked(t, linkTypeMTP2, "0s A ffff0100", "0s B ffff0103", "9s A ffff0100", "9s B ffff0103"), "--check")
	assert.Contains(t, r.stderr, "A and B hold one direction each, and are taken for one link")
	assert.Contains(t, r.stdout, "  A last sent SIO\n  B last sent SIOS\n")

	r = decode(t, unmarked(t, linkTypeLAPD, "0s A 02017f", "5ms B 020173", "1s B 0001000008", "1.1s A 00010102"), "--check", "--json")
	assert.Equal(t, []string{"A and B: up"}, verdicts(t, r))
}

func TestTwoSilentSpansAreNotOneLink(t *testing.T) {
	log := strings.Repeat("PRI Span: 1 > [ 00 01 7f ]\nPRI Span: 2 > [ 00 01 7f ]\n", 3)
	assert.Equal(t, []string{"span 1: never seen up", "span 2: never seen up"}, verdicts(t, decode(t, []byte(log), "--check", "--json")))
}

func TestMergedDChannels(t *testing.T) {
	var lines []string
	for i := range 3 {
		for _, ns := range []int{3 + i, 40 + i} {
			lines = append(lines, fmt.Sprintf("%ds > 0001 %02x00 080101%02x", i, ns<<1, ns), fmt.Sprintf("%ds < 0001 01%02x", i, (ns+1)<<1))
		}
	}
	r := decode(t, record(t, capture.Channel{Protocol: capture.LAPD}, lines...), "--check")
	assert.Contains(t, r.stderr, "warning: the input has the frames of several links mixed together")
	assert.Equal(t, result{0, "link: not enough to tell: the frames of several links are mixed together\nno finding in 12 frames\n", r.stderr}, r)
}

func TestAnAbnormalBSNIsNoSecondLink(t *testing.T) {
	lines := []string{"0s > ffff00"}
	for range 5 {
		lines = append(lines, "1s < ffff00", "1s < a8ff00")
	}
	assert.NotContains(t, decode(t, record(t, capture.Channel{Protocol: capture.MTP2}, lines...), "--check").stderr, "mixed")
}

// The judge holds back only so many frames, and what it has worked out must outlast them.
func TestALongUnmarkedCapture(t *testing.T) {
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	require.NoError(t, w.WriteFileHeader(300, linkTypeMTP2))
	units := [][]byte{{0x85, 0x89, 0}, {0x89, 0x85, 0}}
	for i := range 140000 {
		info := gopacket.CaptureInfo{Timestamp: time.Unix(1000, int64(i)*375000), CaptureLength: 3, Length: 3}
		require.NoError(t, w.WritePacket(info, units[i%2]))
	}
	r := decode(t, file.Bytes(), "--check")
	assert.Contains(t, r.stderr, "holds both directions")
	assert.Regexp(t, "(?s)^link: up\n.*nothing went wrong in 140000 frames\n$", r.stdout)
}

func TestSettingsReachTheMonitor(t *testing.T) {
	file := record(t, capture.Channel{Protocol: capture.MTP2},
		"0s > ffff0100", "0s < ffff0100", "0s > ffff0101", "0s < ffff0101", "2.3s > ffff00", "2.3s < ffff00")
	for flags, status := range map[string]int{"": 1, "--variant ANSI": 0, "--set variant=ANSI": 0, "--set colour=red": 2} {
		assert.Equal(t, status, decode(t, file, strings.Fields("--check "+flags)...).status, flags)
	}
	assert.Equal(t, 0, decode(t, []byte("> 00017f\n< 000173\n"), "--check", "--variant", "ansi").status)
}

func TestTEIMessagesAgreeWithTshark(t *testing.T) {
	path, data := shared(t, "lapd-bri-dchannel.pcap")
	rows := tshark(t, path, "_ws.col.Info", "tei.reference", "tei.action")
	named := 0
	for i, f := range decode(t, data, "--json").objects(t) {
		if f["sapi"] == "63" {
			m := f.message(t)
			_, name, _ := strings.Cut(strings.ReplaceAll(rows[i][0], " ", ""), "|")
			assert.Equal(t, []string{name, rows[i][1], rows[i][2]}, []string{m["kind"], m["reference"], m["tei"]})
			named++
		}
	}
	assert.Equal(t, 4, named)
}

func TestPage(t *testing.T) {
	const markup = `<script>alert("x")</script>`
	lines := []string{"0s > ffff0100", "0s < ffff0100", "0s > ffff0102", "0s < ffff0102", "0.5s > ffff00", "0.5s < ffff00"}
	for fsn := range 40 {
		lines = append(lines, fmt.Sprintf("1s > ff%02x03 8301%02x", 0x80|fsn, fsn), fmt.Sprintf("1s < %02xff00", 0x80|fsn))
	}
	lines = append(lines, "2s < ffff0103", "2.1s < ffff0103", "3s > ffff0103")
	path := filepath.Join(t.TempDir(), "link.html")
	r := decode(t, record(t, capture.Channel{Name: markup, Protocol: capture.MTP2}, lines...), "--html", path)
	assert.Equal(t, 1, r.status)
	assert.Contains(t, r.stdout, "failure: ")
	written, err := os.ReadFile(path)
	require.NoError(t, err)
	page := string(written)

	assert.NotContains(t, page, "<script")
	assert.NotContains(t, page, "ZgotmplZ")
	assert.Contains(t, page, "&lt;script&gt;alert(")
	assert.Contains(t, page, `<span class="health down">down</span>`)
	assert.Contains(t, page, `class="working" style="left:16.000%;width:48.000%"`, "in service from 0.5 s to 2 s of 3 s")
	first, _, _ := strings.Cut(page[strings.Index(page, `<details id="link0-0"`):], "</details>")
	var numbers []string
	for _, match := range regexp.MustCompile(`<div class="rung [^"]*"><span>(\d+)`).FindAllStringSubmatch(first, -1) {
		numbers = append(numbers, match[1])
	}
	assert.Equal(t, strings.Fields("78 79 80 81 82 83 84 85 86 87 89"), numbers)
	assert.Regexp(t, `rung received about"><span>87<.*status=SIOS <em>2 times, until 2.100 s`, first)
}

func TestPageOverwritesNoInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trace.hex")
	require.NoError(t, os.WriteFile(path, []byte("ffff00\n"), 0o600))
	status, stderr := execute(t.Context(), nil, new(bytes.Buffer), path, "--html", path)
	assert.Equal(t, 2, status)
	assert.Contains(t, stderr, "would overwrite the input")
}
