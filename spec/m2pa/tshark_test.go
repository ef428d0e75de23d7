package m2pa_test

import (
	"encoding/hex"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/generated/m2pa/message"
	suite "github.com/sigtab/sigtab/generated/suites/m2pa"
	"github.com/sigtab/sigtab/generated/suites/m2paderived"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

// rows runs tshark, and returns the fields of each packet with tabs between them.
func rows(t *testing.T, file, without string, fields ...string) []string {
	arguments := []string{"-n", "-r", file, "--disable-protocol", without, "-T", "fields"}
	for _, field := range fields {
		arguments = append(arguments, "-e", field)
	}
	output, err := exec.Command(peertest.Tool(t, "tshark"), arguments...).Output()
	require.NoError(t, err)
	return strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
}

// requireAgreement compares our reading of each message with tshark's of the packet that holds it.
// With MTP3 switched off, tshark shows an MSU as plain data.
func requireAgreement(t *testing.T, file string, messages [][]byte) {
	theirs := rows(t, file, "mtp3", "m2pa.version", "m2pa.class", "m2pa.type", "m2pa.length", "m2pa.bsn", "m2pa.fsn",
		"m2pa.status", "m2pa.priority", "data.data", "_ws.expert")
	require.Len(t, theirs, len(messages))
	for i, octets := range messages {
		var m message.Message
		require.Equal(t, codec.None, m.Decode(octets).Cause, "%x", octets)
		kind, body := 1, "\t\t"
		switch {
		case m.Kind == message.MessageLinkStatus:
			kind = 2
			body = fmt.Sprintf("%d\t\t", m.Status)
		case m.MSU:
			body = fmt.Sprintf("\t0x%02x\t%x", m.Priority, m.Payload)
		}
		assert.Equal(t, fmt.Sprintf("1\t11\t%d\t%d\t%d\t%d\t%s\t", kind, len(octets), m.BSN, m.FSN, body), theirs[i], m.String())
	}
}

// sentInTheSuites returns each different message that the stack sends.
func sentInTheSuites(t *testing.T) (messages [][]byte) {
	seen := map[string]bool{}
	options := tester.Options{Configuration: "proving", Tap: func(tester.Case, func(string) (string, bool)) func(wire.Event) {
		return func(event wire.Event) {
			if octets := string(event.Data); !event.Sent && !seen[octets] {
				seen[octets] = true
				messages = append(messages, []byte(octets))
			}
		}
	}}
	for _, s := range []tester.Suite{suite.Suite(), m2paderived.Suite()} {
		for _, test := range s.Script.Tests {
			s.Run(t.Context(), test.ID, options)
		}
	}
	return messages
}

func TestTsharkAgreesOnEveryMessageThatTheSuitesDraw(t *testing.T) {
	messages := sentInTheSuites(t)
	var dump strings.Builder
	for _, octets := range messages {
		fmt.Fprintf(&dump, "0 % x\n", octets)
	}
	file := filepath.Join(t.TempDir(), "sent.pcapng")
	convert := exec.Command(peertest.Tool(t, "text2pcap"), "-q", "-S", "1000,1001,5", "-", file)
	convert.Stdin = strings.NewReader(dump.String())
	require.NoError(t, convert.Run())
	requireAgreement(t, file, messages)

	// Our names for the codes must be tshark's too, and the suites must have drawn them all.
	names := strings.ReplaceAll(strings.ToLower(strings.Join(rows(t, file, "mtp3", "_ws.col.Info"), "\n")), " ", "")
	// Wireshark keeps the name that the drafts had for Processor Recovered.
	names = strings.ReplaceAll(names, "processoroutageended", "processorrecovered")
	infos := strings.Split(names, "\n")
	statuses := map[message.Status]bool{}
	for i, octets := range messages {
		var m message.Message
		require.Zero(t, m.Decode(octets))
		if m.Kind == message.MessageLinkStatus {
			statuses[m.Status] = true
			assert.Equal(t, "linkstatus("+strings.ToLower(m.Status.String())+")", infos[i])
		}
	}
	assert.Len(t, statuses, 9)
}

func TestWeAgreeWithTsharkOnARealCapture(t *testing.T) {
	file := peertest.Shared(t, "captures/japan_tcap_over_m2pa.pcap")
	var messages [][]byte
	for _, text := range rows(t, file, "m2pa", "data.data") {
		octets, err := hex.DecodeString(text)
		require.NoError(t, err)
		messages = append(messages, octets)

		var m message.Message
		require.Zero(t, m.Decode(octets))
		again, err := m.Append(nil)
		require.NoError(t, err)
		assert.Equal(t, octets, again)
	}
	require.Len(t, messages, 6)
	requireAgreement(t, file, messages)
}
