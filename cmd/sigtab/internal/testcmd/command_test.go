package testcmd_test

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
	"github.com/sigtab/sigtab/generated/suites/lap"
	"github.com/sigtab/sigtab/generated/suites/q781"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

func TestJSONHasOneLineForEachIDInOrder(t *testing.T) {
	got := run(t, "q781", "--run", `^8\.1`, "--skip", "13", "--json")
	require.Zero(t, got.status, got.stderr)
	var ids []string
	for _, l := range got.lines(t) {
		ids = append(ids, l.Suite+" "+l.ID+" "+l.Verdict)
		assert.Greater(t, len(l.Runs), 1, "every configuration is folded in")
	}
	assert.Equal(t, []string{"q781 8.1 pass", "q781 8.10 pass", "q781 8.11 pass", "q781 8.12 pass"}, ids)
	t7 := got.lines(t)[3].Runs[0].Timers[0]
	assert.Equal(t, "T7", t7.Name)
	assert.True(t, 0.5 <= t7.Seconds && t7.Seconds <= 2, t7)
	assert.Contains(t, got.stderr, "q781: 4 of 4 pass")
}

func TestAllSuitesRunByDefault(t *testing.T) {
	got := call{suites: func() []tester.Suite { return []tester.Suite{lap.Suite(), q781.Suite()} }}.run(t, "--run", `^(EST_01|8\.2)$`)
	assert.Zero(t, got.status)
	assert.Regexp(t, `^pass  lap EST_01  .*\npass  q781 8.2  .*\n\nlap: 1 of 1 pass .*\nq781: 1 of 1 pass .*\n$`, got.stdout)
}

func TestSettingsAndTimersNeedNoEquipment(t *testing.T) {
	got := run(t, "q781", "--run", `^8\.12$`, "--set", "edition=1988", "--timers", "min", "--json")
	assert.Contains(t, got.stderr, "the configuration annex-a is left out: high speed")
	assert.InDelta(t, 0.5, got.lines(t)[0].Runs[0].Timers[0].Seconds, 0.01)
}

func TestTheSummaryCountsStandings(t *testing.T) {
	suite, source := lap.Suite(), *lap.Suite().Script
	source.Tests = slices.Clone(source.Tests[:4])
	suite.Script = &source
	source.Tests[0].Standing, source.Tests[0].Departs = script.Confirmed, "It must."
	source.Tests[1].Standing = script.Reconstructed
	four := call{suites: func() []tester.Suite { return []tester.Suite{suite} }}
	page := filepath.Join(t.TempDir(), "page.html")
	const counts = "1 confirmed, 1 reconstructed, 2 derived; 1 departing"
	assert.Regexp(t, `^lap: 4 of 4 pass \(\d+ runs\): `+counts+"\n$", four.run(t, "--summary", "--html", page).stdout)
	assert.Regexp(t, `^{"suite":"lap","tests":4,"runs":\d+,"verdicts":{"pass":4},"confirmed":1,"reconstructed":1,"derived":2,"departing":1}\n$`,
		four.run(t, "--summary", "--json").stdout)
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	assert.Contains(t, string(text), counts)
}

// deaf is a stack that takes no orders.
type deaf struct{ stack.Instance }

func (deaf) Order(notation.Term) error { return nil }

func TestAFailureIsExplainedAndReported(t *testing.T) {
	suite := lap.Suite()
	suite.Stack.New = func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (stack.Instance, error) {
		instance, err := lap.Suite().Stack.New(settings, line, indicate)
		return deaf{instance}, err
	}
	junit := write(t, "junit.xml", strings.Repeat("old ", 1e5))
	html := filepath.Join(t.TempDir(), "page.html")
	got := call{suites: func() []tester.Suite { return []tester.Suite{suite} }}.run(t, "--run", "EST_01", "--junit", junit, "--html", html)
	assert.Equal(t, 1, got.status)
	assert.Regexp(t, `(?s)^FAIL  lap EST_01 .*at +lap/tests/\w+.yaml:\d+:\d+.*expected +SABME.*received +nothing.*order Establish.*0 of 1 pass, 1 fail`, got.stdout)
	for path, part := range map[string]string{junit: "<failure", html: "SABME"} {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(text), part)
		assert.NotContains(t, string(text), "old old")
	}
}

func TestBadUseNamesTheCause(t *testing.T) {
	line := "--iut=" + lineTo(listen(t))
	for _, c := range []struct {
		status    int
		says      string
		arguments []string
	}{
		{2, `did you mean "?q781`, []string{"q871"}},
		{2, "--run: error parsing", []string{"--run", "("}},
		{2, "no test is left", []string{"q781", "--run", "^99"}},
		{2, `no configuration "x"`, []string{"q781", "--configuration", "x"}},
		{2, "needs --iut", []string{"q781", "--operator"}},
		{2, `--set: pcrr: unknown name`, []string{"q781", "--set", "pcrr=true"}},
		{2, "want NAME=VALUE", []string{"q781", "--set", "pcr"}},
		{2, "min or max", []string{"q781", "--timers", "low"}},
		{2, "name of one suite", []string{line}},
		{2, `line "serial:1"`, []string{"q781", "--iut", "serial:1"}},
		{2, "so 2 and not 1", []string{"v52-le", line}},
		{2, "whole percentage", []string{"q781", line, "--tolerance", "much"}},
		{2, "--set: timers.T7", []string{"q781", line, "--set", "timers.T7=1h"}},
		{1, `link.yaml:2:\d+: .*pcrr`, []string{"q781", line, "--config", write(t, "link.yaml", "rate: 56000\npcrr: true\n")}},
		{1, `pics.yaml:1:1: .*N99`, []string{"v52-le", line, line, "--pics", write(t, "pics.yaml", "N99: true\n")}},
		{1, `pics.yaml:1:5: .*maybe`, []string{"v52-le", line, line, "--pics", write(t, "pics.yaml", "N8: maybe\n")}},
		{1, "N9 is declared false, but", []string{"v52-le", line, line, "--pics", write(t, "pics.yaml", "N9: false\n")}},
		{1, "--junit: open", []string{"q781", "--junit", filepath.Join(t.TempDir(), "no", "such.xml")}},
	} {
		got := run(t, c.arguments...)
		assert.Equal(t, c.status, got.status, c.arguments)
		assert.Regexp(t, c.says, got.stderr)
		assert.Empty(t, got.stdout)
	}
}

func TestAnOldReportOutlivesARunThatNeverBegan(t *testing.T) {
	old := write(t, "junit.xml", "old")
	fresh := filepath.Join(t.TempDir(), "page.html")
	require.Equal(t, 2, run(t, "v52-le", "--iut="+lineTo(listen(t)), "--junit", old, "--html", fresh).status)
	text, err := os.ReadFile(old)
	require.NoError(t, err)
	assert.Equal(t, "old", string(text))
	assert.NoFileExists(t, fresh)
}

func TestCoverageListsWhatNoSuiteReaches(t *testing.T) {
	unreached := func(ids string) (count, onT7 int) {
		lines := run(t, "q781", "--run", ids, "--configuration", "basic", "--coverage", "--json").lines(t)
		for _, l := range lines {
			if l.Coverage == "unreached" {
				count++
			}
		}
		total := lines[len(lines)-1]
		assert.Equal(t, "mtp2", total.Name)
		assert.Equal(t, total.Cells, total.Reached+count)
		return count, strings.Count(run(t, "q781", "--run", ids, "--configuration", "basic", "--coverage").stdout, " on T7")
	}
	before, onT7Before := unreached(`^8\.1$`)
	after, onT7After := unreached(`^8\.12?$`)
	assert.Less(t, after, before)
	assert.Equal(t, onT7Before-1, onT7After, "8.12 lets T7 expire")
}

// tshark returns the fields of the frames that a filter picks from a test's trace, each row once.
func tshark(t *testing.T, suite, id, configuration, filter string, fields ...string) []string {
	program := peertest.Tool(t, "tshark")
	folder := t.TempDir()
	got := run(t, suite, "--run", "^"+id+"$", "--configuration", configuration, "--pcap", folder)
	require.Zero(t, got.status, got)
	if suite != "lap" { // whose I frames hold no layer 3
		filter += " or _ws.malformed"
	}
	arguments := []string{"-r", filepath.Join(folder, suite+"-"+id+".pcapng"), "-Y", filter, "-T", "fields", "-E", "separator=/s"}
	for _, field := range append(fields, "_ws.malformed") {
		arguments = append(arguments, "-e", field)
	}
	text, err := exec.CommandContext(t.Context(), program, arguments...).Output()
	require.NoError(t, err)
	var rows []string
	for row := range strings.Lines(string(text)) {
		row = strings.TrimSpace(row)
		if !slices.Contains(rows, row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestTsharkReadsTheDirectionsOfTraces(t *testing.T) {
	const sent, received = "0", "1" // frame.p2p_dir
	for name, c := range map[string]struct {
		suite, id, configuration, filter string
		fields, want                     []string
	}{
		// The tester's MSU goes first, and the equipment's acknowledges it.
		"MTP2":    {"q781", "8.1", "basic", "mtp2.li > 2", []string{"frame.p2p_dir", "mtp2.bsn"}, []string{sent + " 127", received + " 0"}},
		"Annex A": {"q781", "8.1", "annex-a", "mtp2.li > 2", []string{"frame.p2p_dir", "mtp2.bsn"}, []string{sent + " 4095", received + " 0"}},
		// The equipment sends the SABME.
		"LAPD network": {"lap", "EST_01", "lapd-network", "lapd.control.u_modifier_cmd == 0x1b", []string{"_ws.col.Source"}, []string{"Remote Network"}},
		"LAPD user":    {"lap", "EST_01", "lapd-user", "lapd.control.u_modifier_cmd == 0x1b", []string{"_ws.col.Source"}, []string{"Local User"}},
		"LAPV5":        {"lap", "EST_01", "lapv5-le", "v5dl.control.u_modifier_cmd == 0x1b", []string{"v5dl.ef", "frame.packet_flags_direction"}, []string{"8177 0x00000001"}},
		// Only the LE sends ALLOCATION, and only the AN completes it.
		"V5": {"v52-le", "TP42_SM_01", "full", "v52.msg_type == 0x20 or v52.msg_type == 0x21", []string{"v52.msg_type", "frame.packet_flags_direction"},
			[]string{"0x20 0x00000001", "0x21 0x00000002"}},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, c.want, tshark(t, c.suite, c.id, c.configuration, c.filter, c.fields...))
		})
	}
}
