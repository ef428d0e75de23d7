package hdlc

import "bytes"

// idleRun is what a Decoder knows of the frame that the line is repeating.
//
// While idling, the window holds the unit's pattern, and the line is only compared with it.
type idleRun struct {
	unit   unit
	streak int    // times in a row that unit has come, up to idleStreak
	phase  uint32 // bits of the unit that have come since its last end
	index  uint32 // where the next line octet stands in the period
	octets int    // the length of data
	data   [maxUnitBits / 8]byte
}

// skipRepeats takes the good frame just closed as the unit, and passes over
// and counts the copies of it that follow in the window.
func (d *Decoder) skipRepeats(octets int) int {
	run := &d.run
	if u := unitAt(d.window[:], d.unitStart, d.pos-d.unitStart); u != run.unit {
		run.unit = u
		run.streak = 0
	}
	d.repeats = run.streak > 0
	count := run.unit.repeats(d.window[:], d.pos, d.end)
	d.pos += count * run.unit.length
	run.streak += 1 + count
	if run.streak >= idleStreak {
		run.streak = idleStreak
		run.octets = copy(run.data[:], d.buffer[:octets])
	}
	return count
}

// startIdling lays out the period, if the window ends within one more unit.
func (d *Decoder) startIdling() bool {
	run := &d.run
	phase, period := d.end-d.unitStart, run.unit.length
	if phase >= period || unitAt(d.window[:], d.unitStart, phase) != run.unit.prefix(phase) {
		return false
	}
	run.unit.layOut(&d.config, d.window[:patternOctets], phase)
	d.state = idling
	run.phase = uint32(phase)
	run.index = 0
	return true
}

// followIdle consumes the line while it keeps to the period, and says whether it set d.frame.
func (d *Decoder) followIdle() bool {
	const maxStep = 1 << 24 // keeps the sums within 32 bits
	run, line := &d.run, d.line[:min(len(d.line), maxStep)]
	period := run.unit.length
	pattern := d.window[run.index:patternOctets]
	n := min(len(line), len(pattern))
	if !bytes.Equal(line[:n], pattern[:n]) {
		n = commonPrefix(line[:n], pattern[:n])
	} else if n < len(line) {
		n += commonPrefix(line[n:], line[n-period:len(line)-period])
	}
	if n == 0 {
		d.stopIdling()
		return false
	}
	d.line = d.line[n:]
	d.loaded += int64(n)
	total := run.phase + uint32(n*d.config.bitsPerOctet())
	count := total / uint32(period)
	run.phase = total % uint32(period)
	run.index = (run.index + uint32(n)) % uint32(period)
	if count == 0 {
		return false
	}
	d.report(run.data[:run.octets:run.octets], int(count), NoFault, int(run.phase))
	d.sawFlag = true
	d.repeats = true
	d.lastFlag = d.frame.End
	return true
}

// stopIdling puts the unfinished unit into the window, to be decoded after all.
func (d *Decoder) stopIdling() {
	clear(d.window[:history])
	d.end = 8 * history
	d.pos = d.end - int(d.run.phase)
	d.window[history] = 0
	d.run.unit.write(d.window[:], d.pos, 1)
	d.state = inFrame
	d.length = 0
	d.unitStart = d.pos
	d.run.streak = 0
}

// commonPrefix counts the leading octets in which two slices of one length agree.
func commonPrefix(a, b []byte) int {
	if bytes.Equal(a, b) {
		return len(a)
	}
	n := 0
	for n+8 <= len(a) && [8]byte(a[n:]) == [8]byte(b[n:]) {
		n += 8
	}
	for a[n] == b[n] {
		n++
	}
	return n
}
