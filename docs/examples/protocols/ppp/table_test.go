package ppp_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/protocols/ppp/generated/lcp"
	"example.com/protocols/ppp/generated/lcp/packet"
	"github.com/sigtab/sigtab/runtime/wire"
)

// What RFC 1661, 4.1 requires of each event in the states 0 to 9. The counter's actions, irc and zrc,
// cannot be seen from outside and are left out; the suite checks the counts.
const table = `
Up    2     scr/6 -     -         -     -     -     -         -     -
Down  -     -     0     tls/1     0     1     1     1         1     tld/1
Open  tls/1 1     scr/6 3         5     5     6     7         8     9
Close 0     tlf/0 2     2         4     4     str/4 str/4     str/4 tld,str/4
TO+   -     -     -     -         str/4 str/5 scr/6 scr/6     scr/8 -
TO-   -     -     -     -         tlf/2 tlf/3 tlf/3 tlf/3     tlf/3 -
RCR+  -     -     sta/2 scr,sca/8 4     5     sca/8 sca,tlu/9 sca/8 tld,scr,sca/8
RCR-  -     -     sta/2 scr,scn/6 4     5     scn/6 scn/7     scn/6 tld,scr,scn/6
RCA   -     -     sta/2 sta/3     4     5     7     scr/6     tlu/9 tld,scr/6
RCN   -     -     sta/2 sta/3     4     5     scr/6 scr/6     scr/8 tld,scr/6
RTR   -     -     sta/2 sta/3     sta/4 sta/5 sta/6 sta/6     sta/6 tld,sta/5
RTA   -     -     2     3         tlf/2 tlf/3 6     6         8     tld,scr/6
RUC   -     -     scj/2 scj/3     scj/4 scj/5 scj/6 scj/7     scj/8 scj/9
RXJ+  -     -     2     3         4     5     6     6         8     9
RXJ-  -     -     tlf/2 tlf/3     tlf/2 tlf/3 tlf/3 tlf/3     tlf/3 tld,str/5
RXR   -     -     2     3         4     5     6     7         8     ser/9`

// states names each state, and gives the events that lead to it.
var states = [][2]string{
	{"Initial", ""}, {"Starting", "Open"}, {"Closed", "Up"}, {"Stopped", "Up Open RXJ-"}, {"Closing", "Up Open Close"},
	{"Stopping", "Up Open Close Open"}, {"ReqSent", "Up Open"}, {"AckRcvd", "Up Open RCA"}, {"AckSent", "Up Open RCR+"}, {"Opened", "Up Open RCR+ RCA"},
}

var packets = map[string]string{
	"RCR+": "ConfigureRequest", "RCR-": "ConfigureRequest options.0=Other options.0.type=99", "RCA": "ConfigureAck", "RCN": "ConfigureNak",
	"RTR": "TerminateRequest", "RTA": "TerminateAck", "RUC": "Unknown code=99", "RXJ+": "CodeReject rejected=09", "RXJ-": "CodeReject rejected=01",
	"RXR": "EchoRequest",
}

var sendings = map[packet.PacketKind]string{
	packet.PacketConfigureRequest: "scr", packet.PacketConfigureAck: "sca", packet.PacketConfigureReject: "scn", packet.PacketTerminateRequest: "str",
	packet.PacketTerminateAck: "sta", packet.PacketCodeReject: "scj", packet.PacketEchoReply: "ser",
}

// peer is the stack's line and its user.
type peer struct {
	wire.Line
	t         *testing.T
	stack     *lcp.Stack
	actions   []string
	requestID int
}

func newPeer(t *testing.T, attempts int) *peer {
	p := &peer{t: t, Line: &wire.Transceiver{}}
	note := func(action string) func() { return func() { p.actions = append(p.actions, action) } }
	config := lcp.DefaultConfig()
	config.MaxConfigure, config.MaxTerminate = attempts, attempts
	var err error
	p.stack, err = lcp.New(config, p, lcp.Handlers{Up: note("tlu"), Down: note("tld"), Started: note("tls"), Finished: note("tlf")})
	require.NoError(t, err)
	return p
}

func (p *peer) Send(_ int, data []byte) {
	var frame packet.Frame
	require.Zero(p.t, frame.Decode(data))
	p.actions = append(p.actions, sendings[frame.Packet.Kind])
	if frame.Packet.Kind == packet.PacketConfigureRequest {
		p.requestID = frame.Packet.ID
	}
}

func (p *peer) cause(event string) error {
	p.actions = nil
	orders := map[string]func() error{"Up": p.stack.Up, "Down": p.stack.Down, "Open": p.stack.Open, "Close": p.stack.Close}
	if order := orders[event]; order != nil {
		return order()
	}
	if strings.HasPrefix(event, "TO") {
		if deadline, running := p.stack.Deadline(); running {
			p.stack.Advance(deadline)
		}
		return nil
	}
	sent, err := packet.ParsePacket(fmt.Sprintf("%s id=%d", packets[event], p.requestID))
	require.NoError(p.t, err)
	frame := packet.Frame{Kind: packet.FrameLCP, Packet: sent}
	octets, err := frame.Append(nil)
	require.NoError(p.t, err)
	p.stack.ReceiveFrame(0, octets, 1)
	return nil
}

func TestEveryPairOfStateAndEventDoesWhatTheRFCSays(t *testing.T) {
	for row := range strings.Lines(strings.TrimSpace(table)) {
		cells := strings.Fields(row)
		for state, cell := range cells[1:] {
			t.Run(cells[0]+" in "+states[state][0], func(t *testing.T) { checkCell(t, state, cells[0], cell) })
		}
	}
}

func checkCell(t *testing.T, state int, event, cell string) {
	attempts := 2
	if event == "TO-" {
		attempts = 1
	}
	if event == "TO-" && states[state][0] == "AckRcvd" {
		t.Skip("the Ack that leads to this state resets the counter, so its first timeout is TO+")
	}
	p := newPeer(t, attempts)
	for earlier := range strings.FieldsSeq(states[state][1]) {
		require.NoError(t, p.cause(earlier))
	}
	require.Equal(t, states[state][0], p.stack.State().String())

	err := p.cause(event)
	assert.Equal(t, cell == "-" && (event == "Up" || event == "Down"), err != nil, "whether the order is refused")
	parts := strings.FieldsFunc(strings.Replace(cell, "-", strconv.Itoa(state), 1), func(r rune) bool { return r == ',' || r == '/' })
	actions, last := parts[:len(parts)-1], parts[len(parts)-1]
	// Indications come once all has been sent.
	slices.SortStableFunc(actions, func(a, b string) int { return int(a[0]) - int(b[0]) })
	next, _ := strconv.Atoi(last)
	assert.Equal(t, strings.Join(actions, " "), strings.Join(p.actions, " "))
	assert.Equal(t, states[next][0], p.stack.State().String())
	assert.Zero(t, p.stack.Problems().Faults)
}
