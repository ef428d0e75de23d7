package capture

import (
	"regexp"
	"strconv"
)

var (
	// libss7Part is a unit's octets, or its direction and link. A link has its adjacent point code since
	// version 2, and Asterisk puts the link set before it. Mail and forums add or swallow a ">".
	libss7Part = regexp.MustCompile(`\bLen = (\d+) \[ ([0-9a-f ]*)|(?:\[(\d+)\] +)?([<>]?) ?\[([-\d:]+)\] (?:FISU|LSSU|MSU)\b`)
	// libpriOctets has the span that Asterisk puts before it, in either of its two forms.
	libpriOctets = regexp.MustCompile(`(?:(?:PRI Span: |^[> ]*|\.c: )(\d+) +)?([<>]|^) ?\[ ((?:[0-9a-f]{2} +){3,})(\]?)`)
)

// readLibss7 reads what SS7_DEBUG_MTP2 prints: a unit's octets, and a few lines later its direction and link.
// Lines may have been run together.
func readLibss7(line string, log *textLog) (isOwn bool) {
	for _, match := range libss7Part.FindAllStringSubmatch(line, -1) {
		length, octets, linkSet, mark, link := match[1], match[2], match[3], match[4], match[5]
		switch {
		case length != "":
			p := log.begin(MTP2, Unknown, log.libss7Link)
			p.Sparse = true
			p.addOctets(octets)
			claimed, _ := strconv.Atoi(length)
			p.markSnapped(claimed)
		case log.open != nil:
			log.open.Direction = sentIf(mark != "<")
			log.open.InterfaceName = "link " + link
			if linkSet != "" {
				log.open.InterfaceName = "link set " + linkSet + " link " + link
			}
			log.libss7Link = log.open.InterfaceName
			log.close()
		default:
			continue
		}
		isOwn = true
	}
	return isOwn
}

// readLibpri reads what PRI_DEBUG_Q921_RAW prints: a frame a line. A forum takes the ">" of a frame
// that was sent for a quotation, so in such a log it may be missing.
func readLibpri(line string, log *textLog) (isOwn bool) {
	for _, match := range libpriOctets.FindAllStringSubmatch(line+" ", -1) {
		span, mark, octets, closed := match[1], match[2], match[3], match[4] != ""
		if mark == "" && !log.isLibpri || log.isLibss7 && !log.isLibpri && span == "" {
			continue // libss7 has the parts of an MSU in such brackets
		}
		if span != "" {
			span = "span " + span
		}
		p := log.begin(LAPD, sentIf(mark != "<"), span)
		p.addOctets(octets)
		if !closed {
			p.Damage = "the line is cut short"
		}
		log.close()
		isOwn = true
	}
	return isOwn
}

// These lines show whose log it is, before or without any frame.
var (
	libss7Line = regexp.MustCompile(`Link state change: |MTP2 link (up|down)|\b[FB]SN: \d+ [FB]IB \d|Network Indicator: \d Priority`)
	libpriLine = regexp.MustCompile(`Protocol Discriminator: Q\.931|(Unnumbered|Supervisory|Informational) frame:`)
)
