package e1

import "github.com/sigtab/sigtab/e1io/hdlc"

const bondedSample = FramesPerSecond / 4 * FrameSize

// FindHDLC returns the channels that carry HDLC in a sample of frames from a [Deframer], lowest
// slot first. It tries each slot alone, then the bonded runs of neighbouring slots that are left
// and the same runs without slot 16. A channel counts if it yields good frames and few enough
// faults; one that holds only flags is not reported. A second of signal is
// plenty for MTP2, but a quiet LAPD or V5 channel may need over ten.
func FindHDLC(frames []byte, config hdlc.Config) []Slots {
	finder := hdlcFinder{frames: frames, decoder: hdlc.NewDecoder(config)}
	var starting [FrameSize]Slots // channels by their first slot
	var taken Slots
	for n := 1; n < FrameSize; n++ {
		if finder.carries(Slot(n)) {
			starting[n] = Slot(n)
			taken |= Slot(n)
		}
	}
	// There are hundreds of runs to try, and a bonded channel is never quiet for long.
	finder.frames = frames[:min(len(frames), bondedSample)]
	for width := FrameSize - 1; width > 1; width-- {
		for first := 1; first+width <= FrameSize; first++ {
			run := Slot(first+width) - Slot(first)
			for i, slots := range [...]Slots{run, run &^ Slot(16)} {
				if i == 1 && (first >= 16 || first+width <= 17) {
					continue
				}
				if slots&taken == 0 && finder.carries(slots) {
					starting[first] = slots
					taken |= slots
				}
			}
		}
	}
	var channels []Slots
	for _, slots := range starting {
		if slots != 0 {
			channels = append(channels, slots)
		}
	}
	return channels
}

// CarriesHDLC is the test that [FindHDLC] puts to each channel.
func (s Slots) CarriesHDLC(frames []byte, config hdlc.Config) bool {
	finder := hdlcFinder{frames: frames, decoder: hdlc.NewDecoder(config)}
	return finder.carries(s)
}

type hdlcFinder struct {
	frames, data []byte
	decoder      *hdlc.Decoder
}

func (f *hdlcFinder) carries(slots Slots) bool {
	const (
		step     = 256 * FrameSize
		hopeless = 200 // faults beyond the allowance, at which the rest is not worth decoding
	)
	// Part of a bonded channel yields the short frames that happen to fit in it, among faults.
	faultsPerFrame := 4.0
	if slots.Len() > 1 {
		faultsPerFrame = 0.05
	}
	f.decoder.Reset()
	var good, faults float64
	for rest := f.frames; len(rest) > 0 && faults < good*faultsPerFrame+hopeless; rest = rest[min(step, len(rest)):] {
		f.data = slots.Extract(f.data[:0], rest[:min(step, len(rest))])
		f.decoder.Feed(f.data)
		for frame, ok := f.decoder.Next(); ok; frame, ok = f.decoder.Next() {
			if frame.Fault == hdlc.NoFault {
				good += float64(frame.Count)
			} else {
				faults++
			}
		}
	}
	return good > 0 && faults <= good*faultsPerFrame
}
