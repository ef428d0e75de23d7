package decodecmd

import (
	"cmp"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
)

// labelTrials is how many MSUs of a port may fail to show the form of their label before it is left as ITU.
const labelTrials = 64

// labelForm works out which form the routing labels of a port have. A link test or a management
// message fits only one, and only in the right one does an answer have the point codes reversed.
type labelForm struct {
	form    dissect.Label
	settled bool
	trials  int
	before  [len(dissect.Labels)]dissect.Route // the last MSU, read in each form
}

func (l *labelForm) weigh(payload []byte) {
	var fitting []dissect.Label
	for _, form := range dissect.Labels {
		route := form.Route(payload)
		if form.Fits(payload) || route.Reverses(l.before[form]) {
			fitting = append(fitting, form)
		}
		l.before[form] = route
	}
	l.trials++
	l.settled = len(fitting) == 1 || l.trials == labelTrials
	if len(fitting) == 1 {
		l.form = fitting[0]
	}
}

// labelFormOf returns the form that a port's channels share.
func (d *decoding) labelFormOf(c *channel) *labelForm {
	known := d.labels[c.port]
	if known == nil {
		known = &labelForm{settled: d.variant != "" || d.summary}
		d.labels[c.port] = known
	}
	if d.variant == variantANSI {
		known.form = dissect.ANSI
	}
	return known
}

func (d *decoding) weighLabel(a *arrival) {
	c := a.channel
	if c.protocol != capture.MTP2 && c.protocol != capture.M2PA || a.fault != "" {
		return
	}
	payload := dissect.MSU(c.format(), a.data)
	if len(payload) == 0 {
		return
	}
	c.labels.weigh(payload)
	name := cmp.Or(printable(c.name), "the link")
	switch c.labels.form {
	case dissect.ANSI:
		d.note("%s has ANSI routing labels, as frame %d shows; --variant ansi says so from the start", name, a.number)
	case dissect.Japanese:
		d.note("%s has Japanese routing labels, as frame %d shows; they are not read, and any point code before it is wrong", name, a.number)
	}
}
