package wire

// Idle reports whether the transmitters have nothing but fill-in to send, and have sent nothing
// else of late, so that giving up line time would delay no frame that matters.
func (t *Transceiver) Idle() bool {
	// What the encoder may hold of one fill-in unit, its flags and its inserted zeros.
	const fillInOctets = 16
	for _, c := range t.used {
		if c.open && c.encoder != nil && c.encoder.Buffered() > fillInOctets {
			return false
		}
	}
	return t.Quiet() > 0
}
