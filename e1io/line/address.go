package line

import (
	"errors"
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
)

const (
	defaultDAHDIDevice = "/dev/dahdi/channel"
	defaultE1DSocket   = "/tmp/osmo-e1d.ctl"
	maxDAHDIChannel    = 1 << 16
	maxSocketPath      = 107
)

// A UsageError says that a line string is malformed, or names the wrong kind of line for the job.
type UsageError struct {
	Line   string
	Reason string
}

func (e *UsageError) Error() string { return fmt.Sprintf("line %q: %s", e.Line, e.Reason) }

type kind uint8

const (
	seqpacketKind kind = iota
	tcpKind
	dahdiKind
	e1dKind
	sctpKind
)

// option is a key of the ?key=value suffix, with its values unless any will do.
type option struct {
	key    string
	values []string
}

var kindOptions = [...][]option{
	seqpacketKind: nil,
	tcpKind:       {{"order", []string{"msb", "lsb"}}, {"crc4", []string{"on", "off"}}, {"block", nil}},
	dahdiKind:     {{"mode", []string{"clear", "rawhdlc", "fcshdlc"}}, {"rate", []string{"64", "56"}}, {"device", nil}, {"block", nil}},
	e1dKind:       {{"socket", nil}, {"force", []string{"on", "off"}}, {"block", nil}},
	sctpKind:      {{"from", nil}},
}

// An Address is a checked line string.
type Address struct {
	text    string
	kind    kind
	listen  bool
	target  string // socket path, or host and port
	from    string // the local host, which may be empty, and port of an SCTP end that calls
	channel int    // DAHDI
	e1d     e1dTarget
	block   time.Duration
	options map[string]string
}

// Parse checks a line string without touching the line. Its errors are of type [*UsageError].
func Parse(text string) (Address, error) {
	a := Address{text: text, options: map[string]string{}}
	if err := a.parse(); err != nil {
		return Address{}, a.usageError(err.Error())
	}
	return a, nil
}

// String returns the text that was parsed.
func (a Address) String() string { return a.text }

// Listens reports whether opening the line waits for a peer to connect.
func (a Address) Listens() bool { return a.listen }

func (a Address) usageError(reason string) error { return &UsageError{Line: a.text, Reason: reason} }

func (a Address) option(key, otherwise string) string {
	if value, ok := a.options[key]; ok {
		return value
	}
	return otherwise
}

func (a *Address) parse() (err error) {
	body, suffix, hasOptions := strings.Cut(a.text, "?")
	scheme, target, _ := strings.Cut(body, ":")
	a.listen = strings.HasSuffix(scheme, "-listen")
	switch scheme {
	case "seqpacket", "seqpacket-listen":
		a.kind, a.target = seqpacketKind, target
		if target == "" || len(target) > maxSocketPath {
			err = fmt.Errorf("want %s:PATH, with a path of 1 to %d bytes", scheme, maxSocketPath)
		}
	case "tcp", "tcp-listen":
		a.kind = tcpKind
		a.target, err = parseHostPort(scheme, target, a.listen)
	case "sctp", "sctp-listen":
		a.kind = sctpKind
		a.target, err = parseHostPort(scheme, target, a.listen)
	case "dahdi":
		a.kind = dahdiKind
		var ok bool
		if a.channel, ok = number(target, 1, maxDAHDIChannel); !ok {
			err = errors.New("want dahdi:CHANNEL, with a channel number from 1 as in /etc/dahdi/system.conf")
		}
	case "e1d":
		a.kind = e1dKind
		a.e1d, err = parseE1DTarget(target)
	default:
		err = errors.New("want seqpacket:PATH, seqpacket-listen:PATH, tcp:HOST:PORT, tcp-listen:[HOST:]PORT, " +
			"sctp:HOST:PORT, sctp-listen:[HOST:]PORT, dahdi:CHANNEL or e1d:INTERFACE/LINE[/SLOT]")
	}
	if err != nil || !hasOptions {
		return err
	}
	for pair := range strings.SplitSeq(suffix, "&") {
		if err := a.parseOption(pair); err != nil {
			return err
		}
	}
	if err := a.parseFrom(); err != nil {
		return err
	}
	a.block, err = parseBlock(a.options["block"])
	return err
}

func (a *Address) parseOption(pair string) error {
	key, value, _ := strings.Cut(pair, "=")
	var keys []string
	for _, known := range kindOptions[a.kind] {
		if known.key != key {
			keys = append(keys, known.key)
			continue
		}
		switch {
		case a.options[key] != "":
			return fmt.Errorf("option %s is given twice", key)
		case known.values != nil && !slices.Contains(known.values, value):
			return fmt.Errorf("option %s is %q; want one of %s", key, value, strings.Join(known.values, ", "))
		case value == "":
			return fmt.Errorf("option %s needs a value", key)
		}
		a.options[key] = value
		return nil
	}
	if keys == nil {
		return errors.New("this kind of line has no options")
	}
	return fmt.Errorf("unknown option %q; this kind of line has %s", key, strings.Join(keys, ", "))
}

func (a *Address) parseFrom() error {
	a.from = a.options["from"]
	switch {
	case a.from == "":
		return nil
	case a.listen:
		return errors.New("option from is for the end that calls")
	case !strings.Contains(a.from, ":"):
		a.from = ":" + a.from
	}
	_, port, err := net.SplitHostPort(a.from)
	if _, ok := number(port, 0, 65535); err != nil || !ok {
		return fmt.Errorf("option from is %q; want [HOST:]PORT, with an IPv6 host in brackets", a.options["from"])
	}
	return nil
}

func number(text string, least, most int) (int, bool) {
	n, err := strconv.ParseUint(text, 10, 31)
	return int(n), err == nil && int(n) >= least && int(n) <= most
}

func parseHostPort(scheme, target string, listen bool) (string, error) {
	form, least := scheme+":HOST:PORT", 1
	if listen {
		form, least = scheme+":[HOST:]PORT", 0
		if !strings.Contains(target, ":") {
			target = ":" + target
		}
	}
	host, port, err := net.SplitHostPort(target)
	if host == "" && listen {
		host = "127.0.0.1"
	}
	if _, ok := number(port, least, 65535); err != nil || !ok || host == "" {
		return "", fmt.Errorf("want %s, with a port from %d to 65535 and an IPv6 host in brackets", form, least)
	}
	return net.JoinHostPort(host, port), nil
}

func parseE1DTarget(target string) (e1dTarget, error) {
	malformed := errors.New("want e1d:INTERFACE/LINE/SLOT, with a slot from 1 to 31 or 1-31 for all bonded, or e1d:INTERFACE/LINE for a whole E1")
	parts := strings.Split(target, "/")
	if len(parts) < 2 || len(parts) > 3 {
		return e1dTarget{}, malformed
	}
	intf, intfOK := number(parts[0], 0, e1dNone-1)
	line, lineOK := number(parts[1], 0, e1dNone-1)
	slot, slotOK := e1dNone, true
	if len(parts) == 3 {
		slot, slotOK = number(parts[2], 1, e1.FrameSize-1)
		if parts[2] == "1-31" {
			slot, slotOK = e1dSuperchannel, true
		}
	}
	if !intfOK || !lineOK || !slotOK {
		return e1dTarget{}, malformed
	}
	return e1dTarget{byte(intf), byte(line), byte(slot)}, nil
}
