package capture

import (
	"regexp"
	"strconv"
)

var (
	libss7Octets = regexp.MustCompile(`\bLen = (\d+) \[ ([0-9a-f ]*)`)
	// libss7Kind names the link by its adjacent point code and link code. Asterisk puts the link set before it.
	libss7Kind = regexp.MustCompile(`(?:\[(\d+)\] )?([<>])\[([-\d:]+)\] (?:FISU|LSSU|MSU)\b`)
	// libpriOctets has the span that Asterisk puts before it, in either of its two forms.
	libpriOctets = regexp.MustCompile(`(?:(?:PRI Span: |^)(\d+) +)?([<>]) \[ ((?:[0-9a-f]{2} +){3,})(\]?)`)
)

// readLibss7 reads what SS7_DEBUG_MTP2 prints: a unit's octets, and a few lines later its direction and link.
func readLibss7(line string, log *textLog) bool {
	if match := libss7Octets.FindStringSubmatch(line); match != nil {
		p := log.begin(MTP2, Unknown, "")
		p.Sparse = true
		p.addOctets(match[2])
		length, _ := strconv.Atoi(match[1])
		p.markSnapped(length)
		return true
	}
	match := libss7Kind.FindStringSubmatch(line)
	if match == nil || log.open == nil {
		return false
	}
	log.open.Direction = sentIf(match[2] == ">")
	log.open.InterfaceName = "link " + match[3]
	if match[1] != "" {
		log.open.InterfaceName = "link set " + match[1] + " link " + match[3]
	}
	log.close()
	return true
}

// readLibpri reads what PRI_DEBUG_Q921_RAW prints: a frame a line.
func readLibpri(line string, log *textLog) bool {
	match := libpriOctets.FindStringSubmatch(line + " ")
	if match == nil {
		return false
	}
	span := ""
	if match[1] != "" {
		span = "span " + match[1]
	}
	p := log.begin(LAPD, sentIf(match[2] == ">"), span)
	p.addOctets(match[3])
	if match[4] == "" {
		p.Damage = "the line is cut short"
	}
	log.close()
	return true
}
