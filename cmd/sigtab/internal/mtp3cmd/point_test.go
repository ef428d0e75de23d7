package mtp3cmd_test

import (
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service/servicetest"
	"github.com/sigtab/sigtab/e1io/peertest"
)

func tshark(t *testing.T, recording, variant, filter, field string) []string {
	out, err := exec.Command(peertest.Tool(t, "tshark"), "-r", recording, "-o", "mtp3.standard:"+variant, "-Y", filter, "-T", "fields", "-e", field).Output()
	require.NoError(t, err)
	return strings.Fields(string(out))
}

func distinct(values []string) []string {
	slices.Sort(values)
	return slices.Compact(values)
}

func TestMSUsCrossAMixedLinkSetWhileALinkFails(t *testing.T) {
	t.Parallel()
	relay := servicetest.NewRelay(t)
	recording := filepath.Join(t.TempDir(), "point.pcapng")
	listen, dial := ends(t)
	stdin, typed := keyboard(t)
	const mixed = "--set links.1.kind=M2PA "
	sender := start(t, stdin, nil, oneToTwo+mixed+"--until-eof --pcap "+recording, relay.Line, dial)
	receiver := start(t, nothing(), nil, twoToOne+mixed, relay.Line, listen)
	sender.Stderr.Await(t, "link 0: available")
	sender.Stderr.Await(t, "link 1: available")

	fmt.Fprint(typed, numbered(2, 0, 2000))
	receiver.Stdout.Await(t, numbered(2, 200, 201))
	relay.Cut.Store(true)
	require.NoError(t, typed.Close())
	assert.Equal(t, cli.ExitGood, sender.Wait())
	receiver.Signal()
	assert.Equal(t, cli.ExitGood, receiver.Wait())
	assert.Equal(t, bySLS(numbered(2, 0, 2000)), bySLS(receiver.Stdout.String()))
	assert.Contains(t, sender.Stderr.String(), "link 0: changed over\n")
	assert.Contains(t, sender.Stderr.String(), "MSUs: 2000 sent, 0 received, 0 unacknowledged, 0 never sent")

	assert.Equal(t, []string{"1", "2"}, distinct(tshark(t, recording, "itu", "m2pa and mtp3mg.h0 == 1 and mtp3mg.h1 <= 2", "mtp3.opc")), "COO and COA")
	assert.NotEmpty(t, tshark(t, recording, "itu", "mtp2 and mtp3.service_indicator == 5", "frame.number"))
}

func TestAnOperatorMovesTrafficOffALinkAndBack(t *testing.T) {
	t.Parallel()
	listen0, dial0 := ends(t)
	listen1, dial1 := ends(t)
	stdin, typed := keyboard(t)
	const flags = "--m2pa --set m2pa.proving=false "
	sender := start(t, stdin, nil, oneToTwo+flags+"--until-eof --metrics 0", dial0, dial1)
	receiver := start(t, nothing(), nil, twoToOne+flags, listen0, listen1)
	sender.Stderr.Await(t, "link 0: available")
	sender.Stderr.Await(t, "link 1: available")

	fmt.Fprint(typed, numbered(2, 0, 500), "Inhibit link 1\n")
	receiver.Stderr.Await(t, "link 1: inhibited by the far end")
	sender.Stderr.Await(t, "link 1: changed over by time control")
	metrics := get(t, regexp.MustCompile(`http://\S+`).FindString(sender.Stderr.String()))
	assert.Contains(t, metrics, fmt.Sprintf(`sigtab_link_inhibited{address=%q,link="1"} 1`, dial1))
	assert.Contains(t, metrics, `sigtab_destination_accessible{destination="2"} 1`)
	assert.Contains(t, metrics, "sigtab_in_service 1")
	fmt.Fprint(typed, numbered(2, 500, 1000), "inhibit 0\nuninhibit 1\n")
	sender.Stderr.Await(t, "inhibit 0: a destination has no other link")
	sender.Stderr.Await(t, "link 1: uninhibited by this end")
	fmt.Fprint(typed, numbered(2, 1000, 1500), "deactivate 0 # for repair\n")
	sender.Stderr.Await(t, "link 0: changed over\n")
	fmt.Fprint(typed, "activate 0\n", numbered(2, 1500, 2000))
	require.NoError(t, typed.Close())

	assert.Equal(t, cli.ExitFailed, sender.Wait(), "an order was refused")
	receiver.Signal()
	receiver.Wait()
	assert.Equal(t, bySLS(numbered(2, 0, 2000)), bySLS(receiver.Stdout.String()))
}

func get(t *testing.T, address string) string {
	answer, err := http.Get(address)
	require.NoError(t, err)
	defer func() { _ = answer.Body.Close() }()
	text, err := io.ReadAll(answer.Body)
	require.NoError(t, err)
	return string(text)
}

func TestAPointServesOnePeerAfterAnother(t *testing.T) {
	t.Parallel()
	listen, dial := ends(t)
	receiver := start(t, nothing(), nil, "--config "+file(t, `
variant: ANSI
pointCode: 1-2-3
network: International
lines: [`+listen+`]
links: [{adjacent: 66304, code: 7, kind: M2PA}]`))
	const fromThere = "15 030201 000301 c8 cafe\n"
	for range 2 {
		sender := start(t, strings.NewReader(fromThere), nil,
			"--variant ansi --point-code 1.3.0 --adjacent 66051 --network international --link-code 7 --m2pa --until-eof", dial)
		assert.Equal(t, cli.ExitGood, sender.Wait())
		assert.Contains(t, sender.Stderr.String(), "point 1.2.3 is accessible")
	}
	receiver.Stdout.Await(t, strings.Repeat(strings.ReplaceAll(fromThere, " ", ""), 2))
	assert.Contains(t, receiver.Stderr.String(), "point 1-3-0 is inaccessible")
}

func TestAFailedLinkTestIsExplained(t *testing.T) {
	t.Parallel()
	for far, want := range map[string]string{
		"--point-code 0-0-5 --adjacent 1":                "the far end has point code 0-0-5, and we expect 0-0-2",
		"--point-code 2 --adjacent 9":                    "the far end sends to point code 0-1-1, and we expect 0-0-1",
		twoToOne + "--network international-spare":       "the far end uses the network indicator InternationalSpare, and we expect National",
		twoToOne + "--link-code 4":                       "the far end uses link code 4, and we expect 0",
		"--point-code 2 --adjacent 1-1-1 --variant ansi": "the far end uses the routing label of ANSI, and we expect ITU",
	} {
		t.Run(far, func(t *testing.T) {
			t.Parallel()
			listen, dial := ends(t)
			start(t, nothing(), nil, far+" --m2pa", listen)
			near := start(t, nothing(), nil, "--point-code 0-0-1 --adjacent 2 --m2pa", dial)
			near.Stderr.Await(t, "link 0: the far end's link test does not match: "+want)
			if strings.Contains(want, "link code") { // the only one that needs no timer
				near.Stderr.Await(t, "link 0: the link test has failed: "+want)
			}
		})
	}
}

func TestASlowReaderLosesNothing(t *testing.T) {
	t.Parallel()
	listen, dial := ends(t)
	stdout, blocked := keyboard(t)
	const flags = "--m2pa --set m2pa.timers.T6=6s "
	msus := numbered(2, 0, 20000)
	sender := start(t, strings.NewReader(msus), nil, oneToTwo+flags+"--until-eof --metrics 0", dial)
	start(t, nothing(), blocked, twoToOne+flags, listen)
	sender.Stderr.Await(t, "point 2 is accessible")
	address := regexp.MustCompile(`http://\S+`).FindString(sender.Stderr.String())
	require.Eventually(t, func() bool { return strings.Contains(get(t, address), `state="RemoteBusy"} 1`) }, servicetest.Patience, servicetest.Poll)

	got := make([]byte, len(msus))
	_, err := io.ReadFull(stdout, got)
	require.NoError(t, err)
	assert.Equal(t, msus, string(got))
	assert.Equal(t, cli.ExitGood, sender.Wait())
}

func TestEveryMSUIsDeliveredOrNamedWhenTheLastLinkFails(t *testing.T) {
	t.Parallel()
	relay := servicetest.NewRelay(t)
	msus := numbered(2, 0, 3000)
	sender := start(t, strings.NewReader(msus), nil, oneToTwo+"--until-eof", relay.Line)
	receiver := start(t, nothing(), nil, twoToOne, relay.Line)
	receiver.Stdout.Await(t, numbered(2, 20, 21))
	relay.Cut.Store(true)
	sender.Stderr.Await(t, "point 2 is inaccessible")
	sender.Signal()
	receiver.Signal()
	assert.Equal(t, cli.ExitFailed, sender.Wait())
	receiver.Wait()

	delivered := strings.Fields(receiver.Stdout.String())
	doubtful, unsent := named(sender, `not acknowledged`), named(sender, `never sent`)
	assert.NotEmpty(t, doubtful)
	assert.Equal(t, distinct(strings.Fields(msus)), distinct(slices.Concat(delivered, doubtful, unsent)))
	assert.Len(t, distinct(slices.Concat(delivered, unsent)), len(delivered)+len(unsent))
	assert.Contains(t, sender.Stderr.String(), fmt.Sprintf("%d unacknowledged, %d never sent", len(doubtful), len(unsent)))
}

func named(p *servicetest.Process, fate string) (msus []string) {
	for _, match := range regexp.MustCompile(fate+`\): (\w+)`).FindAllStringSubmatch(p.Stderr.String(), -1) {
		msus = append(msus, match[1])
	}
	return msus
}

func TestAnInaccessibleDestinationHoldsUpNoOther(t *testing.T) {
	peertest.OnlyInCI(t, "waits for 15 s")
	t.Parallel()
	listen, dial := ends(t)
	absent, _ := ends(t)
	const held, excess = 4096, 10
	sender := start(t, strings.NewReader(numbered(3, 0, 1)+numbered(2, 0, 1)+numbered(3, 1, held+excess)+numbered(2, 1, 2)), nil,
		"--point-code 1 --adjacent 2,3 --m2pa", dial, absent)
	receiver := start(t, nothing(), nil, twoToOne+"--m2pa", listen)
	receiver.Stdout.Await(t, numbered(2, 0, 1))
	receiver.Stdout.Await(t, numbered(2, 0, 2))
	sender.Signal()
	assert.Equal(t, cli.ExitGood, sender.Wait())
	assert.Equal(t, strings.Fields(numbered(3, held, held+excess)+numbered(3, 0, held)), named(sender, "never sent"))
}
