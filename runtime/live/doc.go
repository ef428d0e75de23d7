// Package live runs a generated stack on real lines by the wall clock. It is for users; package link builds a
// signalling link with Send and Receive on it.
//
// Once a [Driver] has a stack, the stack and its Transceiver may be used only within [Driver.Do] and
// [Driver.Await], and in the stack's handlers and the Transceiver's Tap. These never run at the same time.
// They hold up the line, so they must not block.
//
// A driver acts once in each block of line time. Drivers on sockets share their clocks, and on Linux the
// clock's goroutine also reads and writes their TCP lines, so that a block costs two system calls and no
// wake-up. Other lines have a goroutine for each direction.
//
// No queue turns a stall into lasting delay. Line time that a line cannot take is given up, which is called a
// slip, and is counted in the [Snapshot]. docs/live.md has the rules.
//
// Inside, a clock (clock.go) gives each driver its ticks. At each tick a medium (medium.go) moves one block
// between the stack's Transceiver and its lines. There is a medium for raw octets (raw.go, paced by
// pacing.go), one for frames (frames.go) and one for messages (messages.go). Each line has a port (port.go),
// which outlives its connections, and a connector (connector.go), which opens them, watches them and opens
// them again.
//
// # Example
//
// This starts an MTP2 link on a TCP line, and prints the MSUs that come until the line ends:
//
//	ctx := context.Background()
//	var line wire.Transceiver
//	link, err := mtp2.New(mtp2.DefaultConfig(), &line, mtp2.Handlers{
//		Received: func(msu []byte) { fmt.Printf("%x\n", msu) },
//	})
//	if err != nil {
//		log.Fatal(err)
//	}
//	driver, err := live.Open(ctx, &line, link, "tcp:localhost:7000")
//	if err != nil {
//		log.Fatal(err)
//	}
//	defer driver.Close()
//	if err := driver.Do(ctx, link.Start); err != nil {
//		log.Print(err)
//		return
//	}
//	<-driver.Done()
package live
