package report

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
)

// markup is text that must stay text.
const markup = `<img src=x onerror="document.title='ran'"></script> & ]]> "quoted"`

func exchange(ms int, kind tester.Kind, text string) tester.Exchange {
	return tester.Exchange{Time: time.Duration(ms) * time.Millisecond, Kind: kind, Text: text, Count: 1}
}

func failedRun() tester.Run {
	run := tester.Run{Configuration: "basic", Variant: "reversed", Verdict: tester.Fail, Duration: 3 * time.Second,
		Timers: []tester.Measurement{
			{Name: "T5", Value: 100 * time.Millisecond, Min: 80 * time.Millisecond, Max: 120 * time.Millisecond},
			{Name: "T5", Value: 90 * time.Millisecond, Min: 80 * time.Millisecond, Max: 120 * time.Millisecond},
			{Name: "T7", Value: 2500 * time.Millisecond, Min: 500 * time.Millisecond, Max: 2 * time.Second}},
		Failure: &tester.Failure{Verdict: tester.Fail, Phase: tester.Body, Time: 3 * time.Second, Reason: "another message came",
			Step: "expect: FISU", At: "tests.yaml:7:9", Calls: []string{"Sends (tests.yaml:3:5)"}, Expected: "FISU", Received: "LSSU status=SIOS"}}
	fill := exchange(0, tester.Sent, "FISU fsn=127")
	blamed := exchange(3000, tester.Received, "LSSU status=SIOS")
	fill.Fill = true
	blamed.Blamed = true
	run.Exchanges = []tester.Exchange{exchange(0, tester.Note, "body"), fill, exchange(1, tester.Order, "Transmit payload=830102")}
	for i := range 10 {
		run.Exchanges = append(run.Exchanges, exchange(10+i, tester.Received, fmt.Sprintf("MSU fsn=%d", i)))
	}
	run.Exchanges = append(run.Exchanges, exchange(20, tester.Sent, "LSSU status=SIB"), exchange(21, tester.Sent, "LSSU status=SIB"),
		exchange(30, tester.Received, "MSU payload="+strings.Repeat("ab", 30)), exchange(2999, tester.Indication, "OutOfService"), blamed)
	return run
}

func results() []tester.Result {
	passed := tester.Run{Configuration: "basic", Verdict: tester.Pass, Duration: 1500 * time.Millisecond,
		Exchanges: []tester.Exchange{exchange(0, tester.Received, markup)}, Unchecked: []string{"indication: InService"}}
	again := passed
	again.Configuration = "pcr"
	again.Unchecked = nil
	undecided := tester.Run{Configuration: "basic", Verdict: tester.Inconclusive,
		Failure: &tester.Failure{Verdict: tester.Inconclusive, Phase: tester.Preamble, Reason: "it never aligned"}}
	return []tester.Result{
		{Suite: "q781", Group: "Alignment", ID: "1.1", Title: markup + "\x1b[2J\x00", Ref: "Q.703, 7", Standing: script.Confirmed,
			Verdict: tester.Pass, Runs: []tester.Run{passed, again}},
		{Suite: "q781", Group: "Transmission", ID: "8.2", Title: "A retransmission", Ref: "Q.703, 5.3", Standing: script.Reconstructed,
			Departs: "It is faster.", Verdict: tester.Fail, Reason: "another message came", Runs: []tester.Run{passed, failedRun()}},
		{Suite: "lap", ID: "EST_01", Title: "Establishment", Standing: script.Derived, Verdict: tester.Inconclusive, Reason: "it never aligned",
			Runs: []tester.Run{undecided}},
		{Suite: "q781", Group: "Alignment", ID: "1.2", Title: "Later", Standing: script.Confirmed, Verdict: tester.Unwritten},
		{Suite: "lap", ID: "EST_02", Title: "LAPD only", Standing: script.Derived, Verdict: tester.NotApplicable, Reason: "it needs lapd"},
	}
}

func TestLadder(t *testing.T) {
	var text strings.Builder
	require.NoError(t, Ladder(&text, failedRun()))
	require.Equal(t, `
           Tester                                                       Equipment
   0.0000s |                           [body]                           |
   0.0000s |-- FISU fsn=127 ... --------------------------------------->|
   0.0010s |                                                            |<- Transmit payload=830102
   0.0100s |<- MSU fsn=0 -----------------------------------------------|
           |                    : 8 more like this :                    |
   0.0190s |<- MSU fsn=9 -----------------------------------------------|
   0.0200s |-- LSSU status=SIB (2 times) ------------------------------>|
   0.0300s |<- MSU -----------------------------------------------------|
           |   payload=ababababababababababababababababababababababab   |
           |   ababababababab                                           |
   2.9990s |                                                            |-> OutOfService
   3.0000s |<- LSSU status=SIOS ----------------------------------------|  <== here
   3.0000s X== fail ====================================================X
             reason    another message came
             phase     body
             step      expect: FISU
             at        tests.yaml:7:9
             within    Sends (tests.yaml:3:5)
             expected  FISU
             received  LSSU status=SIOS
`, "\n"+text.String())
}

func TestDiagramDrawsEachExchangeOnceAndNoControlCharacter(t *testing.T) {
	var text strings.Builder
	diagram := NewLadder(&text, "AN", "LE")
	for _, name := range []string{"First\x1b[2J\r\u202e", "Second"} {
		diagram.Add(exchange(0, tester.Sent, name))
		require.NoError(t, diagram.Flush())
	}
	require.Equal(t, 3, strings.Count(text.String(), "\n"))
	require.Contains(t, text.String(), `First\x1b[2J\r\u202e`)
}

func labels(exchanges []tester.Exchange) (list []string) {
	for _, r := range fold(exchanges) {
		list = append(list, r.Label())
	}
	return list
}

func TestFoldKeepsTheFirstAndLastRoundAndWhatIsBlamed(t *testing.T) {
	var exchanges []tester.Exchange
	for i := range 8 {
		exchanges = append(exchanges, exchange(i, tester.Sent, fmt.Sprint("I ns=", i)), exchange(i, tester.Received, fmt.Sprint("RR nr=", i+1)))
	}
	require.Equal(t, []string{"I ns=0", "RR nr=1", "6 more rounds like these 2", "I ns=7", "RR nr=8"}, labels(exchanges))
	exchanges[13].Blamed = true
	require.Equal(t, []string{"I ns=0", "RR nr=1", "4 more rounds like these 2", "I ns=5", "RR nr=6", "I ns=6", "RR nr=7", "I ns=7", "RR nr=8"}, labels(exchanges))
}

func TestFoldLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var exchanges []tester.Exchange
		var want, got []string
		for range rapid.IntRange(0, 4).Draw(t, "runs") {
			round := rapid.SliceOfN(rapid.SampledFrom([]string{"A n=", "B n=", "C status=S"}), 1, 4).Draw(t, "round")
			for i := range rapid.IntRange(1, 12).Draw(t, "rounds") * len(round) {
				want = append(want, fmt.Sprint(round[i%len(round)], i/3))
				exchanges = append(exchanges, exchange(i, tester.Sent, want[len(want)-1]))
			}
		}
		for _, r := range fold(exchanges) {
			for _, e := range append(r.Folded[:len(r.Folded):len(r.Folded)], r.Exchange) {
				for range e.Count {
					got = append(got, e.Text)
				}
			}
		}
		require.Equal(t, want, got)
	})
}

// element is any XML, so that the test does not lean on the writer's types.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []element  `xml:",any"`
	Text     string     `xml:",chardata"`
}

func (e element) String() string {
	text := e.XMLName.Local
	for _, attr := range e.Attrs {
		text += " " + attr.Name.Local + "=" + attr.Value
	}
	return text
}

func TestJUnit(t *testing.T) {
	var text strings.Builder
	require.NoError(t, JUnit(&text, results()))
	var root element
	require.NoError(t, xml.Unmarshal([]byte(text.String()), &root))
	require.Equal(t, "testsuites tests=5 failures=1 errors=1 skipped=2 time=7.500", root.String())
	q781, lap := root.Children[0], root.Children[1]
	require.Equal(t, "testsuite name=q781 tests=3 failures=1 errors=0 skipped=1 time=7.500", q781.String())
	require.Equal(t, "testcase name=1.1 "+markup+"\uFFFD[2J\uFFFD classname=q781 time=3.000", q781.Children[0].String())
	require.Len(t, q781.Children[0].Children, 1, "a pass has only its output")

	failure, output := q781.Children[1].Children[0], q781.Children[1].Children[1]
	require.Equal(t, "failure message=another message came type=fail", failure.String())
	require.Contains(t, failure.Text, "tests.yaml:7:9")
	require.Equal(t, `clause: Q.703, 5.3
standing: reconstructed
departs: It is faster.
basic: pass
  not checked: indication: InService
basic, reversed: fail
  T5: 90ms to 100ms (2 times), bounds 80ms to 120ms
  T7: 2.5s, bounds 500ms to 2s
`, output.Text)
	require.Equal(t, "skipped message=unwritten", q781.Children[2].Children[0].String())
	require.Equal(t, "error message=it never aligned type=inconclusive", lap.Children[0].Children[0].String())
	require.Equal(t, "skipped message=not-applicable: it needs lapd", lap.Children[1].Children[0].String())
}

func TestHTMLEscapesTextAndNeedsNoOtherFile(t *testing.T) {
	var text strings.Builder
	require.NoError(t, HTML(&text, results(), About{Equipment: markup, Started: time.Date(2030, 1, 2, 3, 4, 5, 0, time.UTC)}))
	require.NotContains(t, text.String(), "<img")
	require.NotRegexp(t, `<[^>]*\b(src|href)=|url\(|@import|\x1b`, text.String())
	require.Contains(t, text.String(), "2030-01-02 03:04:05 UTC")

	text.Reset()
	require.NoError(t, HTML(&text, nil, About{}))
	require.Contains(t, text.String(), "No test was run.")
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreReturned(t *testing.T) {
	require.ErrorIs(t, HTML(fullDisk{}, results(), About{}), errFull)
	require.ErrorIs(t, JUnit(fullDisk{}, results()), errFull)
	require.ErrorIs(t, Ladder(fullDisk{}, failedRun()), errFull)
}
