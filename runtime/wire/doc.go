// Package wire joins a generated stack to the bits of a line. It does no I/O itself: the simulator and the
// wall-clock driver move the octets. It is for users.
//
// A stack sends through a [Line] and receives as a [Stack]. A [Transceiver] is the Line that every stack is
// made with: it holds the send queue and the fill-in unit of each channel. A medium joins the two to one kind
// of line, and keeps the stack's time:
//
//   - [Channel] for the raw octets of one HDLC channel,
//   - [E1] for whole E1 links,
//   - [Frames] for a line that does its own HDLC,
//   - [Messages] for a line that carries whole messages, such as SCTP.
//
// [Split] parts a stack with several lines into one [Part] for each. Most programs only declare a Transceiver,
// and leave the medium to package sim or package live.
//
// # Example
//
// A program with I/O of its own moves the octets itself. Here a looped line brings a link into service:
//
//	var line wire.Transceiver
//	link, err := mtp2.New(mtp2.DefaultConfig(), &line, mtp2.Handlers{
//		InService: func() { fmt.Println("in service") },
//	})
//	if err != nil {
//		log.Fatal(err)
//	}
//	channel := wire.NewChannel(&line, link)
//	if err := link.Start(); err != nil {
//		log.Fatal(err)
//	}
//	block := make([]byte, 160) // 20 ms at 64 kbit/s
//	for line.Now() < 10*time.Second {
//		channel.Transmit(block)
//		channel.Receive(block)
//	}
//	// Output: in service
package wire
