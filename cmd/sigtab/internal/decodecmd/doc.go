// Package decodecmd is "sigtab decode".
//
// A decoding (decoding.go) reads one input, sorts its frames into channels, and gives each as an arrival to a
// sink. The input is a capture or a log (capture.go), a raw time slot (stream.go), or a whole E1 (e1.go). If
// it does not say which protocol it holds, the first frames decide (guess.go, unstated.go).
//
// The flags choose the sink:
//
//	textPrinter  a line for each frame (text.go)
//	jsonPrinter  an object for each frame (json.go)
//	summary      counts only (summary.go)
//	judge        groups channels into links, and runs a generated monitor on each (judge.go, link.go)
//
// What the judge finds is printed by results.go, and made into a web page by page.go, with a timeline and
// ladders.
package decodecmd
