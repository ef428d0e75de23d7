// Package line opens the lines that carry signalling: sockets, DAHDI channels and osmo-e1d time slots, each
// named by a string such as "tcp:localhost:4000" (see docs/lines.md). It is for users.
//
// [Open] gives one channel, as a [Stream] or as [Frames]; [OpenSpan] gives a whole E1. A [Port] does the same
// again and again, for a listener that outlives its peers, and also opens [Messages].
//
// One goroutine may read a line while another writes it. The other methods may be called from anywhere. Close
// unblocks both with [net.ErrClosed], and both get [io.EOF] once the peer or the daemon has gone.
//
// [Parse] checks a line's string and gives an [Address], which knows what the line can do without opening it.
// Each kind of line then has files of its own: socket.go for TCP and seqpacket, sctp_linux.go, dahdi.go and
// e1d.go. Where a line gives a whole E1 as raw octets, span.go does the framing.
//
// # Example
//
// This copies the raw octets of a time slot to standard output:
//
//	l, err := line.Open(context.Background(), "tcp:localhost:4000")
//	if err != nil {
//		log.Fatal(err)
//	}
//	defer func() { _ = l.Close() }()
//	if stream, raw := l.(line.Stream); raw {
//		_, err = io.Copy(os.Stdout, stream)
//		log.Print(err)
//	}
package line
