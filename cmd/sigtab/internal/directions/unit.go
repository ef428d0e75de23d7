package directions

import (
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	m2pa "github.com/sigtab/sigtab/generated/m2pa/message"
	"github.com/sigtab/sigtab/generated/mtp2/su"
)

// phase is what a unit shows of its sender's state.
type phase uint8

const (
	unseen       phase = iota
	outOfService       // SIOS
	notAligned         // SIO
	proving            // SIN or SIE
	working            // FISU, MSU or SIB
	inOutage           // SIPO
)

var (
	statusPhases = map[su.Status]phase{
		su.StatusSIOS: outOfService, su.StatusSIO: notAligned, su.StatusSIN: proving, su.StatusSIE: proving,
		su.StatusSIPO: inOutage, su.StatusSIB: working,
	}
	m2paPhases = map[m2pa.Status]phase{
		m2pa.StatusOutOfService: outOfService, m2pa.StatusAlignment: notAligned, m2pa.StatusProvingNormal: proving,
		m2pa.StatusProvingEmergency: proving, m2pa.StatusProcessorOutage: inOutage, m2pa.StatusReady: working,
		m2pa.StatusProcessorRecovered: working, m2pa.StatusBusy: working, m2pa.StatusBusyEnded: working,
	}
)

// A unit is what a signal unit or an M2PA message tells of its sender.
type unit struct {
	phase             phase // unseen if it tells nothing
	status, emergency bool
	fsn, bsn          int
	fib, bib          int
	// digest stands for the whole frame, and content for its MSU.
	digest, content uint16
	isMSU           bool
	route           dissect.Route
	time            time.Duration
	untimed         bool
}

func modulusOf(format dissect.Format) modulus {
	switch {
	case format.Protocol == capture.M2PA:
		return 1 << 24
	case format.Extended:
		return 1 << 12
	}
	return 1 << 7
}

func readUnit(format dissect.Format, f *Frame) unit {
	read := readSignalUnit
	if format.Protocol == capture.M2PA {
		read = readM2PA
	}
	u, payload := read(f.Data, format.Extended)
	u.digest = hdlc.FCS(f.Data)
	u.time = f.Time
	u.untimed = f.Untimed
	if len(payload) > 0 {
		u.isMSU = true
		u.content = hdlc.FCS(payload)
		u.route = format.Label.Route(payload)
	}
	return u
}

func readSignalUnit(data []byte, extended bool) (u unit, payload []byte) {
	var m su.Unit
	if m.Decode(data, extended).Discard {
		return unit{}, nil
	}
	u = unit{phase: working, fsn: m.FSN, bsn: m.BSN, fib: m.FIB, bib: m.BIB}
	if m.Kind == su.UnitLSSU {
		u.phase = statusPhases[m.Status]
		u.status = true
		u.emergency = m.Status == su.StatusSIE
	}
	return u, m.Payload
}

func readM2PA(data []byte, _ bool) (u unit, payload []byte) {
	var m m2pa.Message
	if m.Decode(data).Discard {
		return unit{}, nil
	}
	u = unit{phase: working, fsn: m.FSN, bsn: m.BSN}
	if m.Kind == m2pa.MessageLinkStatus {
		u.phase = m2paPhases[m.Status]
		u.status = true
		u.emergency = m.Status == m2pa.StatusProvingEmergency
	}
	return u, m.Payload
}

// numbered reports whether the unit's sequence numbers are in use.
func (u *unit) numbered() bool { return u.phase == working && !u.status }
