package messages_test

import (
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
)

// samples is the number of messages drawn for each family.
const samples = 600

// packet is a frame that we send, with the values that tshark must find in it.
type packet struct {
	text  string
	frame []byte
	want  map[string][]string
}

func newPacket(text fmt.Stringer, frame []byte) packet {
	return packet{text.String(), frame, map[string][]string{}}
}

// has adds occurrences of a tshark field.
func (p packet) has(field string, values ...int) {
	for _, value := range values {
		p.want[field] = append(p.want[field], strconv.Itoa(value))
	}
}

// compare has tshark decode the packets. Each field that one of them has must be right, or absent, in all.
func compare(t *testing.T, protocol capture.Protocol, packets []packet) {
	t.Helper()
	tshark := peertest.Tool(t, "tshark")
	name := filepath.Join(t.TempDir(), "sent.pcapng")
	file, err := os.Create(name)
	require.NoError(t, err)
	writer, err := capture.NewWriter(file, capture.Channel{Name: "test", Protocol: protocol})
	require.NoError(t, err)
	wanted := map[string]bool{"_ws.malformed": true}
	for i, p := range packets {
		require.NoError(t, writer.Write(0, time.Unix(int64(i), 0), capture.FromNetwork, p.frame))
		for field := range p.want {
			wanted[field] = true
		}
	}
	require.NoError(t, writer.Flush())
	require.NoError(t, file.Close())

	fields := slices.Sorted(maps.Keys(wanted))
	arguments := []string{"-n", "-r", name, "-T", "fields"}
	for _, field := range fields {
		arguments = append(arguments, "-e", field)
	}
	output, err := exec.Command(tshark, arguments...).Output()
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	require.Len(t, rows, len(packets))
	const mostReported = 10
	wrong := 0
	for i, row := range rows {
		if !assert.Equal(t, packets[i].want, parseRow(fields, row), "%s as %x", packets[i].text, packets[i].frame) {
			wrong++
		}
		require.Less(t, wrong, mostReported)
	}
}

// parseRow reads a line of tshark's output, and writes its numbers and truth values in decimal.
func parseRow(fields []string, row string) map[string][]string {
	got := map[string][]string{}
	for i, column := range strings.Split(strings.TrimSuffix(row, "\r"), "\t") {
		for value := range strings.FieldsFuncSeq(column, func(r rune) bool { return r == ',' }) {
			if digits, isHex := strings.CutPrefix(value, "0x"); isHex {
				number, _ := strconv.ParseInt(digits, 16, 64)
				value = strconv.FormatInt(number, 10)
			}
			got[fields[i]] = append(got[fields[i]], strings.NewReplacer("True", "1", "False", "0").Replace(value))
		}
	}
	return got
}
