package capture

import (
	"regexp"
	"strconv"
	"strings"
)

const shortestFrame = 3

var (
	hexOctets = regexp.MustCompile(`(?i)^(?:(?:0x)?[0-9a-f]{2}(?:[ \t:,-]{0,2}))+$`)
	// nearlyHex is a line that was probably meant as a frame, unlike the other lines of a log.
	nearlyHex = regexp.MustCompile(`(?i)^[0-9a-f][0-9a-fx ]*$|^[^#]*\b(?:[0-9a-f]{2} ){3}`)
	// offsetLine is a line of a dump as Yate, text2pcap and tshark -x have it: offset, octets, and perhaps the same as text.
	offsetLine = regexp.MustCompile(`(?i)^(0|[0-9a-f]{4,8}):?[ \t]+((?:[0-9a-f]{2} {1,2})*?[0-9a-f]{2})(?: {3,}\S.*| +\|.*\|)?$`)
	// directionMark is "tx:", "<", "Received" and the like.
	directionMark = regexp.MustCompile(`(?i)^(?:(-*>+|(?:tx|out|sent|send|o)\b)|<+-*|(?:rx|in|received|recv|i)\b)[:\s]*`)
)

// hexDump reads frames that are plain hex: one a line, or over several lines that start with offsets.
type hexDump struct {
	direction Direction // from a mark on a line of its own
}

func (d *hexDump) read(line string, log *textLog) {
	if mark := directionMark.FindStringSubmatch(line); mark != nil {
		d.direction = sentIf(mark[1] != "")
		line = strings.TrimSpace(log.clock.read(line[len(mark[0]):]+" ", log.number))
		if line == "" {
			return // the mark is for the next line
		}
	}
	direction := d.direction
	d.direction = Unknown
	line, _, _ = strings.Cut(line, " #")
	line = strings.TrimSpace(line)
	if match := offsetLine.FindStringSubmatch(line); match != nil {
		offset, _ := strconv.ParseUint(match[1], 16, 32)
		if offset == 0 {
			beginHex(direction, log)
		}
		if log.open != nil && int(offset) == len(log.open.Frame) {
			log.open.addOctets(match[2])
			return
		}
	}
	log.close()
	digits := strings.Trim(line, "[] ")
	switch {
	case hexOctets.MatchString(digits) && len(hexSeparators.Replace(digits)) >= 2*shortestFrame:
		beginHex(direction, log).addOctets(digits)
		log.close()
	case nearlyHex.MatchString(line):
		log.skip("it is not a frame of three or more octets in hex")
	}
}

// beginHex opens a frame of no stated protocol, which may end in an FCS.
func beginHex(direction Direction, log *textLog) *packet {
	p := log.begin(0, direction, "")
	p.noFCS = false
	return p
}
