package mtp3_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/generated/mtp3/msu"
	"github.com/sigtab/sigtab/generated/mtp3/msu/msugen"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// tsharkFields gives tshark's field for each of ours.
func tsharkFields(ansi bool) map[string]string {
	fields := map[string]string{
		"network": "mtp3.network_indicator", "priority": "mtp3.spare", "si": "mtp3.service_indicator",
		"dpc": "mtp3.dpc", "opc": "mtp3.opc", "sls": "mtp3.sls",
		"fsn": "mtp3mg.fsn", "code": "mtp3mg.cbc", "destination": "mtp3mg.apc", "status": "mtp3mg.status",
		"user": "mtp3mg.user", "cause": "mtp3mg.cause", "length": "mtp3mg.test.length", "pattern": "mtp3mg.test_pattern",
	}
	if ansi {
		fields["priority"] = "mtp3.priority"
		fields["slc"] = "mtp3mg.slc"
		fields["destination"] = "mtp3mg.ansi_apc"
	}
	return fields
}

// ourReading returns the name of an MSU, and its fields as numbers.
func ourReading(t *testing.T, payload []byte, ansi bool) (string, map[string]string) {
	var routed msu.Routed
	require.False(t, routed.Decode(payload, ansi).Discard)
	term := notation.Term{}
	named := map[string]string{"network": strconv.Itoa(int(routed.Network))}
	switch routed.SI {
	case 0:
		var message msu.Management
		require.False(t, message.Decode(payload, ansi).Discard)
		term = message.Term()
		named["cause"] = strconv.Itoa(int(message.Cause))
	case 1, 2:
		var message msu.Test
		require.False(t, message.Decode(payload, ansi).Discard)
		term = message.Term()
		named["pattern"] = hex.EncodeToString(message.Pattern)
	default:
		term = routed.Term()
	}
	fields := map[string]string{"si": strconv.Itoa(routed.SI)}
	for _, field := range term.Fields {
		fields[field.Name] = field.Value
		if value, isNamed := named[field.Name]; isNamed {
			fields[field.Name] = value
		}
	}
	return term.Name, fields
}

// theirReadings has tshark decode the MSUs, and returns a column of each field for each.
func theirReadings(t *testing.T, payloads [][]byte, variant mtp3.Variant, fields []string) (readings []map[string]string) {
	var file bytes.Buffer
	writer, err := capture.NewWriter(&file, capture.Channel{Name: "test", Protocol: capture.MTP2})
	require.NoError(t, err)
	for i, payload := range payloads {
		unit := su.Unit{Kind: su.UnitMSU, Payload: payload}
		frame, err := unit.Append(nil, false)
		require.NoError(t, err)
		require.NoError(t, writer.Write(0, time.Unix(int64(i), 0), capture.FromNetwork, frame))
	}
	require.NoError(t, writer.Flush())
	name := filepath.Join(t.TempDir(), "sent.pcapng")
	require.NoError(t, os.WriteFile(name, file.Bytes(), 0o666))

	arguments := []string{"-n", "-r", name, "-o", "mtp3.standard:" + variant.String(), "-o", "mtp3.ansi_5_bit_sls:false", "-T", "fields"}
	for _, field := range fields {
		arguments = append(arguments, "-e", field)
	}
	output, err := exec.Command(peertest.Tool(t, "tshark"), arguments...).Output()
	require.NoError(t, err)
	for row := range strings.Lines(string(output)) {
		reading := map[string]string{}
		for i, column := range strings.Split(strings.TrimRight(row, "\r\n"), "\t") {
			reading[fields[i]] = inDecimal(column)
		}
		readings = append(readings, reading)
	}
	require.Len(t, readings, len(payloads))
	return readings
}

func inDecimal(value string) string {
	var network, cluster, member, number int
	if _, err := fmt.Sscanf(value, "%d-%d-%d", &network, &cluster, &member); err == nil {
		return strconv.Itoa(network<<16 | cluster<<8 | member)
	}
	if _, err := fmt.Sscanf(value, "0x%x", &number); err == nil {
		return strconv.Itoa(number)
	}
	return strings.TrimSpace(value)
}

// drawn returns messages of every kind, with values from all over their ranges.
func drawn(t *testing.T, ansi bool) (payloads [][]byte) {
	onlyANSI := []msu.ManagementKind{msu.ManagementTCP, msu.ManagementTCR, msu.ManagementTCA, msu.ManagementTRW}
	for seed := range 600 {
		message, test := msugen.Management(ansi).Example(seed), msugen.Test(ansi).Example(seed)
		test.Length = len(test.Pattern)
		payload, err := message.Append(nil, ansi)
		if ansi || !slices.Contains(onlyANSI, message.Kind) {
			require.NoError(t, err)
			payloads = append(payloads, payload)
		}
		payload, err = test.Append(nil, ansi)
		require.NoError(t, err)
		payloads = append(payloads, payload)
	}
	return payloads
}

// sent returns what two ends say as they start, inhibit a link, change over, and miss a user part.
func sent(t *testing.T, variant mtp3.Variant) (payloads [][]byte) {
	configs := facing(variant, mtp3.LinkKindMTP2, mtp3.LinkKindMTP2, mtp3.LinkKindM2PA)
	configs[1].UserParts = nil
	p := start(t, configs, [2]mtp3.Handlers{}, sim.Options{})
	near := p.ends[0]
	near.line.Tap = func(event wire.Event) {
		var unit su.Unit
		if event.Channel < 2 && !unit.Decode(event.Data, false).Discard && unit.Kind == su.UnitMSU {
			payloads = append(payloads, bytes.Clone(unit.Payload))
		}
	}
	require.NoError(t, near.Deactivate(2)) // so that TRA takes a link that is tapped
	p.Run(3 * time.Second)
	require.NoError(t, near.Activate(2))
	p.settle(t)
	require.NoError(t, near.Transfer(near.far, 15, 0, 0, []byte{1}))
	require.NoError(t, near.Inhibit(1))
	p.Run(6 * time.Minute)
	require.NoError(t, near.Uninhibit(1))
	for link, fail := range []func(int) error{near.TerminalFailure, near.Deactivate, near.Deactivate} {
		p.settle(t)
		require.NoError(t, fail(link))
		require.NoError(t, near.Activate(link))
	}
	p.settle(t)
	return payloads
}

func TestTsharkAgreesOnEveryKindOfMessage(t *testing.T) {
	for _, variant := range []mtp3.Variant{mtp3.VariantITU, mtp3.VariantANSI} {
		t.Run(variant.String(), func(t *testing.T) {
			ansi := variant == mtp3.VariantANSI
			fields := tsharkFields(ansi)
			payloads := sent(t, variant)
			kinds := map[string]bool{}
			for _, payload := range payloads {
				name, _ := ourReading(t, payload, ansi)
				kinds[name] = true
			}
			assert.Subset(t, slices.Collect(maps.Keys(kinds)), strings.Fields("MSU SLTM SLTA TRA UPU LIN LIA LUN LUA LLT LRT COO COA XCO XCA ECO CBD CBA"))

			payloads = append(payloads, drawn(t, ansi)...)
			asked := append(slices.Collect(maps.Values(fields)), "_ws.col.Info", "_ws.malformed")
			for i, theirs := range theirReadings(t, payloads, variant, asked) {
				name, ours := ourReading(t, payloads[i], ansi)
				kinds[name] = true
				require.Empty(t, theirs["_ws.malformed"], "%x", payloads[i])
				if name != "MSU" {
					require.Contains(t, strings.Fields(theirs["_ws.col.Info"]), name, "%x", payloads[i])
				}
				for field, value := range ours {
					if fields[field] != "" {
						require.Equal(t, value, theirs[fields[field]], "%s of %s %x", field, name, payloads[i])
					}
				}
			}
			assert.Subset(t, slices.Collect(maps.Keys(kinds)), strings.Fields("ECA LID LFU RST RSR RCT TFC TFP TFR TFA"))
		})
	}
}
