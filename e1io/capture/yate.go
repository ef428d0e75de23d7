package capture

import (
	"encoding/binary"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// yateSource is the component and the level that start each of Yate's messages.
const yateSource = `<([^<>]*):[A-Z]+> `

var (
	yateBlock = regexp.MustCompile(yateSource + `(SS7M2PA )?(Sending|Received)(?: frame \(|:$)`)
	yateDump  = regexp.MustCompile(`(?:Header|Data) dump: ([0-9a-f ]+)`)
	yateCard  = regexp.MustCompile(yateSource + `(Sending|Received) (?:data|\d+ bytes): ([0-9a-f ]+)`)
	yateField = regexp.MustCompile(`(Version|Message class|Message type|Stream|FSN|BSN|Status|Data) ?: ([0-9a-f]{2}(?: [0-9a-f]{2})+|\w+)`)

	// Each name stands at its code.
	yateM2PATypes  = []string{1: "UserData", "LinkStatus"}
	yateM2PAStates = []string{1: "Alignment", "ProvingNormal", "ProvingEmergency", "Ready", "ProcessorOutage", "ProcessorRecovered", "Busy", "BusyEnded", "OutOfService"}
)

// yateLog reads three things that Yate prints: Q.921 frames under print-frames and extended-debug, M2PA
// messages under dumpMsg, and in a build with XDEBUG the frames of DAHDI and Sangoma cards. The first two
// take several lines between two borders.
type yateLog struct {
	borders int               // still to come
	fields  map[string]string // of an M2PA message
}

func (y *yateLog) read(line string, log *textLog) bool {
	if match := yateCard.FindStringSubmatch(line); match != nil {
		log.begin(0, sentIf(match[2] == "Sending"), match[1]).addOctets(match[3])
		log.close()
		return true
	}
	if match := yateBlock.FindStringSubmatch(line); match != nil {
		protocol := LAPD
		if match[2] != "" {
			protocol = M2PA
		}
		log.begin(protocol, sentIf(match[3] == "Sending"), match[1])
		*y = yateLog{borders: 2, fields: map[string]string{}}
		log.hint = "Yate prints a frame's octets only with extended-debug=yes"
		return true
	}
	if y.borders == 0 || log.open == nil {
		return false
	}
	if match := yateDump.FindStringSubmatch(line); match != nil {
		log.open.addOctets(match[1])
	}
	for _, match := range yateField.FindAllStringSubmatch(line, -1) {
		y.fields[match[1]] = match[2]
	}
	if strings.HasSuffix(line, "-----") {
		y.borders--
	}
	if y.borders == 0 && log.open.Protocol == M2PA {
		y.encodeM2PA(log.open)
	}
	if y.borders == 0 {
		log.close()
	}
	return true
}

// encodeM2PA puts a message together again, since the log has its fields in place of its octets.
func (y *yateLog) encodeM2PA(p *packet) {
	number := func(field string) uint32 {
		value, err := strconv.ParseUint(y.fields[field], 10, 32)
		if err != nil {
			p.Damage = "the log lacks the message's " + field
		}
		return uint32(value)
	}
	code := func(field string, names []string) byte { return byte(max(slices.Index(names, y.fields[field]), 0)) }
	p.Stream = int(number("Stream"))
	p.Frame = []byte{byte(number("Version")), 0, byte(number("Message class")), code("Message type", yateM2PATypes), 0, 0, 0, 0}
	p.Frame = binary.BigEndian.AppendUint32(p.Frame, number("BSN"))
	p.Frame = binary.BigEndian.AppendUint32(p.Frame, number("FSN"))
	if y.fields["Message type"] == "LinkStatus" {
		p.Frame = append(p.Frame, 0, 0, 0, code("Status", yateM2PAStates))
	}
	p.addOctets(y.fields["Data"])
	binary.BigEndian.PutUint32(p.Frame[4:], uint32(len(p.Frame)))
}
