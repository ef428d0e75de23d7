package tester

import "fmt"

// room returns the most octets of a message that the line delivers.
func (o *outlet) room() int {
	const checkOctets = 2
	if o.carriesMessages() {
		return o.layout().Longest
	}
	return o.layout().Longest - checkOctets
}

func (r *run) noteOversize(sender string, channel int) {
	r.oversize = fmt.Sprintf(`%s has sent more than the %d octets that "longest" allows on the stack's line`, sender, r.socket.LineLayout(channel).Longest)
}
