package capture

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxLine holds the longest record as separated hex digits.
const maxLine = 3 * MaxRecord

var errNoFrames = errors.New("the input is text, but holds no frames")

// isText allows for terminal colours, UTF-16, words in some other encoding, and the stray control characters of a
// serial console. The idle patterns of a raw time slot are printable too ("~~~~", "UUUU"), so text must have more
// than one kind of character.
func isText(start []byte) bool {
	if bytes.HasPrefix(start, []byte("\xff\xfe")) || bytes.HasPrefix(start, []byte("\xfe\xff")) {
		start = bytes.ReplaceAll(start[2:], []byte{0}, nil)
	}
	kinds := map[rune]int{}
	controls := 0
	for _, r := range string(start) {
		kinds[r]++
		if r < ' ' && !strings.ContainsRune("\t\n\r\f\b\a\x1b", r) {
			controls++
		}
	}
	breaks := kinds[' '] + kinds['\n'] + kinds['\r']
	readable := 16*kinds[utf8.RuneError] <= len(start) || 16*breaks >= len(start)
	return readable && 32*controls <= len(start) && len(kinds) > 1 && (breaks > 0 || hexOctets.Match(start))
}

// A textLog reads frames from text. The reader of each program's form says whether a line is its own, so
// that frames may stand amid other output.
type textLog struct {
	lines              *bufio.Scanner
	number             int
	clock              logClock
	open               *packet // the frame that the next line may add to
	yate               yateLog
	dump               hexDump
	isLog              bool // a program's form was seen, so a line of bare digits is not a frame
	isLibss7, isLibpri bool
	libss7Link         string // the last that was named, for a unit whose own line is cut off
	hint               string
	ready              []textResult
	yielded            bool
	names              map[string]int
}

type textResult struct {
	packet packet
	err    error
}

func openText(in io.Reader) source {
	log := &textLog{
		lines: bufio.NewScanner(transform.NewReader(in, unicode.BOMOverride(encoding.Nop.NewDecoder()))),
		names: map[string]int{},
	}
	log.lines.Buffer(nil, maxLine)
	log.lines.Split(splitLines())
	return log.next
}

// splitLines ends a line at LF, CR or both.
func splitLines() bufio.SplitFunc {
	afterCR := false
	return func(data []byte, atEOF bool) (advance int, line []byte, err error) {
		start := 0
		if afterCR && len(data) > 0 && data[0] == '\n' {
			start = 1
		}
		end := bytes.IndexAny(data[start:], "\r\n")
		switch {
		case end >= 0:
			afterCR = data[start+end] == '\r'
			return start + end + 1, data[start : start+end], nil
		case atEOF && len(data) > start:
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	}
}

func (t *textLog) next() (packet, error) {
	for len(t.ready) == 0 && t.lines.Scan() {
		t.number++
		t.read(t.lines.Text())
	}
	if len(t.ready) == 0 {
		t.close()
	}
	if len(t.ready) > 0 {
		result := t.ready[0]
		t.ready = t.ready[1:]
		return result.packet, result.err
	}
	err := t.lines.Err()
	switch {
	case errors.Is(err, bufio.ErrTooLong):
		return packet{Record: Record{Number: t.number + 1}}, fmt.Errorf("it is over the limit of %d bytes", maxLine)
	case err != nil:
		return packet{}, err
	case t.yielded:
		return packet{}, io.EOF
	case t.hint != "":
		return packet{}, fmt.Errorf("%w; %s", errNoFrames, t.hint)
	}
	return packet{}, fmt.Errorf("%w; want one frame a line in hex, or the debug output of libss7, libpri or Yate", errNoFrames)
}

var terminalColour = regexp.MustCompile(`\x1b\[[0-9;]*[A-Za-z]`)

// strayText is what web pages and serial consoles add.
var strayText = strings.NewReplacer("\x00", "", "\u00a0", " ", "&nbsp;", " ", "&lt;", "<", "&gt;", ">")

func (t *textLog) read(line string) {
	line = terminalColour.ReplaceAllString(line, "")
	line = strayText.Replace(line)
	line = strings.TrimSpace(t.clock.read(line, t.number))
	t.isLibss7 = t.isLibss7 || libss7Line.MatchString(line)
	t.isLibpri = t.isLibpri || libpriLine.MatchString(line)
	switch {
	case readLibss7(line, t):
		t.isLog, t.isLibss7 = true, true
	case readLibpri(line, t):
		t.isLog, t.isLibpri = true, true
	case t.yate.read(line, t):
		t.isLog = true
	default:
		t.hint = cmp.Or(t.hint, hintFor(line))
		// Both libraries print parts of messages in brackets.
		isPart := (t.isLibss7 || t.isLibpri) && strings.Contains(line, "[")
		if !t.isLog && !isPart {
			t.dump.read(line, t)
		}
	}
}

// begin opens a frame on this line, and closes the one before it.
func (t *textLog) begin(protocol Protocol, direction Direction, link string) *packet {
	t.close()
	t.open = &packet{link: linkText, noFCS: true, localDirection: protocol == LAPD}
	t.open.Record = Record{
		Number: t.number, Time: t.clock.at(t.number), Precision: t.clock.precision,
		InterfaceName: link, Protocol: protocol, Direction: direction,
	}
	return t.open
}

// close queues the open frame, if it has octets. Each name of a link gets an interface of its own.
func (t *textLog) close() {
	p := t.open
	t.open = nil
	if p == nil || len(p.Frame) == 0 && p.Damage == "" {
		return
	}
	p.InterfaceName = p.InterfaceName[:min(len(p.InterfaceName), maxName)]
	number, known := t.names[p.InterfaceName]
	if !known && len(t.names) == MaxInterfaces {
		t.ready = append(t.ready, textResult{*p, fmt.Errorf("the number of links is over the limit of %d", MaxInterfaces)})
		return
	}
	if !known {
		number = len(t.names)
		t.names[p.InterfaceName] = number
	}
	p.Interface = number
	t.ready = append(t.ready, textResult{packet: *p})
	t.yielded = true
}

func (t *textLog) skip(reason string) {
	t.ready = append(t.ready, textResult{packet{Record: Record{Number: t.number}}, skipf("%s", reason)})
}

// addOctets appends hex digits to a packet's frame. A line that was cut or wrapped leaves it damaged.
func (p *packet) addOctets(digits string) {
	octets, err := hex.DecodeString(hexSeparators.Replace(digits))
	p.Frame = append(p.Frame, octets...)
	if err != nil {
		p.Damage = "the hex digits are cut short"
	}
	if len(p.Frame) > MaxRecord {
		p.Damage = tooLong(uint32(len(p.Frame))).Error()
		p.Frame = p.Frame[:MaxRecord]
	}
}

var hexSeparators = strings.NewReplacer("0x", "", "0X", "", " ", "", "\t", "", ":", "", ",", "", "-", "")
